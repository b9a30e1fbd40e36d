using System.Text.RegularExpressions;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>
/// A table whose layout is known: which of its columns hold what, and which of its rows are meant as records.
/// </summary>
internal sealed partial class RecordTable
{
    public RecordTable(Header header, LayoutFit fit)
    {
        Header = header;
        Fit = fit;
        Corrections = CorrectionColumn.In(header, fit.Kind);
        Species = SpeciesColumn.In(header, fit.Kind);

        OtherColumns = FindOtherColumns(header, fit);
    }

    public Header Header { get; }

    public LayoutFit Fit { get; }

    public CorrectionColumn? Corrections { get; }

    public SpeciesColumn? Species { get; }

    /// <summary>The named columns that no field takes for itself. In a register, they are the facts.</summary>
    public int[] OtherColumns { get; }

    /// <summary>The named columns that have no part in reading a row.</summary>
    public IEnumerable<int> UnplacedColumns => OtherColumns.Where(column => UseOf(column) is null);

    public string Name => Header.Table.Name;

    /// <summary>The rows below the header that are meant as records. One reader stands for each in turn.</summary>
    /// <param name="note">Is told the line of each footnote or comment that is passed over.</param>
    /// <param name="incomplete">Is told, at the end, if a bulk file does not add up.</param>
    public IEnumerable<RowReader> Body(Action<long>? note = null, Action<string>? incomplete = null)
    {
        BulkFile? bulk = Header.IsBulk ? new BulkFile(Name) : null;
        using RowReader row = Header.Table.Open();
        while (row.Read())
        {
            bool isEnvelope = bulk is not null && bulk.IsEnvelopeLine(row);
            if (isEnvelope || row.Line <= Header.Row.Line || RepeatsHeader(row))
            {
                continue;
            }

            if (IsNote(row))
            {
                note?.Invoke(row.Line);
                continue;
            }

            yield return row;
        }

        if (bulk?.Problem is { } problem)
        {
            incomplete?.Invoke(problem);
        }
    }

    public IEnumerable<(long Line, string Text)> CellsOf(int column) =>
        Body().Select(row => (row.Line, row[column].ToString()));

    /// <summary>A row as it is shown among the rejects.</summary>
    public string TextOf(RowReader row) => string.Join(Header.Table.Separator, row.Cells());

    /// <summary>
    /// The field that a column is read as, or its part in deciding what a row does; null if it has neither.
    /// </summary>
    public string? UseOf(int column)
    {
        if (Fit.Placements.FirstOrDefault(placement => placement.Column == column) is { } placed)
        {
            return placed.Field.Name;
        }

        if (Header.IsBulk && BulkFile.IsOfEnvelope(Header.Row.Cells[column]))
        {
            return Header.Columns[column];
        }

        if (column == Corrections?.Column)
        {
            return CorrectionColumn.Name;
        }

        return Species is { SetsAside: true } && column == Species.Column ? SpeciesColumn.Name : null;
    }

    private static int[] FindOtherColumns(Header header, LayoutFit fit)
    {
        List<int> taken = [Array.IndexOf(header.Columns, CorrectionColumn.Name)];
        foreach (FieldPlacement placement in fit.Placements)
        {
            // In a register, a column stays a fact under its own name even where it is also read as a synonym.
            bool staysFact =
                fit.Kind == RecordKind.Herds
                && !placement.IsExact
                && placement.Field.Requirement == Requirement.Optional;
            if (!staysFact)
            {
                taken.Add(placement.Column);
            }
        }

        IEnumerable<int> named = Enumerable
            .Range(0, header.Columns.Length)
            .Where(column => header.Columns[column].Length > 0);
        return [.. named.Except(taken)];
    }

    private static bool IsNote(RowReader row)
    {
        bool mayBeNote = row.FilledCount == 1 || row[0].StartsWith("--") || row[0].StartsWith("# ");
        return mayBeNote && Note().IsMatch(row.FirstFilled);
    }

    // Files joined end to end repeat their header.
    private bool RepeatsHeader(RowReader row) =>
        row[0].SequenceEqual(Header.Row.Cells[0]) && row.Cells().SequenceEqual(Header.Row.Cells);

    // Only plain signs of a note count, since in a register any other text is a herd.
    [GeneratedRegex(
        @"^(\(?[0-9][0-9,]* (rows?|records?)\b|[-=+:]{3,}$|[#*] |©|(sources?|notes?) ?[0-9]*:"
            + "|(end of|generated|exported|printed|copyright) )",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Note();
}
