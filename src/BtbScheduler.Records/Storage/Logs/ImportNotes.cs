using System.Data.Common;
using System.Globalization;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.ColumnChecks;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage.Logs;

/// <summary>
/// What the imports say of how complete the records are: the days that they cover, and what they left unread.
/// </summary>
internal sealed class ImportNotes(DbConnection connection)
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>Notes the days that an import covers, in place of any that it was said to cover before.</summary>
    public void StateCoverage(long import, Feed feed, DateRange days) =>
        connection.Execute(
            Sql.StateCoverage,
            new
            {
                import,
                feed = $"{feed}",
                first = $"{days.First:O}",
                last = $"{days.Last:O}",
            }
        );

    public void NoteUnread(long import, IEnumerable<SuspectColumn> suspects) =>
        connection.Execute(
            Sql.AddUnreadColumn,
            suspects.Select(suspect => new
            {
                import,
                suspect.Heading,
                suspect.CouldBe,
            })
        );

    public (Feed Feed, DateRange Days)[] StatedCoverage() =>
        [
            .. connection
                .Query<(string Feed, string First, string Last)>(Sql.StatedCoverage)
                .Select(row => (Enum.Parse<Feed>(row.Feed), new DateRange(ParseDay(row.First), ParseDay(row.Last)))),
        ];

    /// <summary>A column that comes in many files of one kind is given once, for the first.</summary>
    public UnreadColumn[] UnreadColumns() =>
        [
            .. connection
                .Query<(string File, string Kind, string Heading, string CouldBe)>(Sql.UnreadColumns)
                .DistinctBy(row => (row.Kind, row.Heading))
                .Select(row => new UnreadColumn(row.File, RecordKind.Parse(row.Kind).Topic, row.Heading, row.CouldBe)),
        ];

    public DateOnly? LastImport() =>
        connection.ExecuteScalar<string>(Sql.LastImportTime) is { } time
            ? DateOnly.FromDateTime(Timestamp.Read(time).UtcDateTime)
            : null;

    /// <summary>
    /// The rejected rows that were meant as records of cattle. They are read at once, but each is taken apart only if
    /// it is asked for.
    /// </summary>
    public IReadOnlyList<RejectedRecord> Rejected()
    {
        List<(string File, string Kind, long Line, string Text)> rows =
        [
            .. connection.Query<(string, string, long, string)>(Sql.RejectedRecords),
        ];
        return new ProjectedList<(string File, string Kind, long Line, string Text), RejectedRecord>(rows, row =>
            TakeApart(row.File, row.Kind, row.Line, row.Text)
        );
    }

    private static RejectedRecord TakeApart(string file, string kind, long line, string text)
    {
        string[] cells = text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

        // A short number may be a spreadsheet's day, but is more likely an id.
        DateOnly? latest = cells.Where(cell => !cell.All(char.IsAsciiDigit)).Max(cell => DateForms.Read(cell).DayFirst);
        return new RejectedRecord(file, line, RecordKind.Parse(kind).Topic, latest, cells);
    }

    private static DateOnly ParseDay(string text) => DateOnly.Parse(text, CultureInfo.InvariantCulture);
}
