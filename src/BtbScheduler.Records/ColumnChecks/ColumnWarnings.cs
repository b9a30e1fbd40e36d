using System.Text;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.ColumnChecks;

/// <summary>Accounts for the columns of a table that are not read, and for those that it lacks.</summary>
internal static class ColumnWarnings
{
    /// <summary>
    /// How far a file is searched for garbled words. Registers and tables of areas hold the names and are short, so
    /// those are searched to their end.
    /// </summary>
    private const long LettersToSearch = 1 << 20;

    public static void Give(RecordTable table, IReadOnlyList<SuspectColumn> suspects, Action<string> warn)
    {
        foreach (SuspectColumn suspect in suspects)
        {
            warn(
                $"{table.Name}: the column '{table.Header.Columns[suspect.Column]}' is not read as {suspect.CouldBe}. "
                    + "If it should be, rename it or give --map; if not, list it under 'ignore' in a map."
            );
        }

        if (table.Fit.Kind == RecordKind.Herds)
        {
            WarnOfRegister(table, warn);
        }
        else if (table.Header.Table.Path != BritishAreas.Path)
        {
            WarnOfUnread(table, suspects, warn);
        }

        if (table.Fit.Kind == RecordKind.Tests && !TestLayouts.GivesResults(table.Fit))
        {
            warn(
                $"{table.Name} has no column of results, such as 'reactors', "
                    + "so it is unknown whether these tests began incidents."
            );
        }

        WarnOfEncoding(table, warn);
    }

    private static void WarnOfUnread(RecordTable table, IReadOnlyList<SuspectColumn> suspects, Action<string> warn)
    {
        string[] unread =
        [
            .. table
                .UnplacedColumns.Except(suspects.Select(suspect => suspect.Column))
                .Select(column => Wording.Quote(table.Header.Row.Cells[column])),
        ];
        if (unread.Length > 0)
        {
            string columnsAre =
                unread.Length == 1 ? $"column {unread[0]} is" : $"columns {Wording.List(unread, "and")} are";
            warn($"{table.Name}: the {columnsAre} not read.");
        }
    }

    private static void WarnOfRegister(RecordTable table, Action<string> warn)
    {
        foreach (string column in table.UnplacedColumns.Select(index => table.Header.Columns[index]))
        {
            if (column is "herd_size" or "current_size")
            {
                warn(
                    $"{table.Name}: rules read the built-in fact '{column}', not this file's column. "
                        + "Sizes belong in herd_years, each with its year; "
                        + "or rename the column to use it as a fact of its own."
                );
            }
            else if (HerdFacts.Hides(column))
            {
                warn(
                    $"{table.Name}: rules read the built-in fact '{column}', not this file's column. "
                        + "Rename the column to use it."
                );
            }
        }

        if (table.Species is { SetsAside: false } species && table.Body().Any(row => species.Read(row) is not null))
        {
            warn(
                $"{table.Name}: some rows are of other species than cattle, and are planned for all the same. "
                    + $"To set them aside, head the column '{HerdRows.AphaSpeciesColumn}'."
            );
        }
    }

    private static void WarnOfEncoding(RecordTable table, Action<string> warn)
    {
        if (table.Header.Table is not DelimitedFile { Encoding: null or UTF8Encoding } text)
        {
            return;
        }

        long mostLetters = table.Fit.Kind.Group is RecordGroup.Herds or RecordGroup.Areas
            ? long.MaxValue
            : LettersToSearch;
        if (CodePages.FirstGarbledWord(text.Path, mostLetters) is { } word)
        {
            warn(
                $"{table.Name} is read as Windows-1252, but {Wording.Quote(word)} suggests another code page. "
                    + "If names are garbled, undo the import and give --encoding, such as windows-1250."
            );
        }
    }
}
