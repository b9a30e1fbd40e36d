using System.Data.Common;
using System.Globalization;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Layouts;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>What the imports say of how complete the records are: the days that they cover, and what they left unread.</summary>
internal sealed class ImportNotes(DbConnection connection)
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>It takes the place of anything that the same import was said to cover before.</summary>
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

    public void NoteUnread(long import, IEnumerable<Suspect> suspects) =>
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
                .Select(row =>
                    (
                        Enum.Parse<Feed>(row.Feed),
                        new DateRange(
                            DateOnly.Parse(row.First, CultureInfo.InvariantCulture),
                            DateOnly.Parse(row.Last, CultureInfo.InvariantCulture)
                        )
                    )
                ),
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

    /// <summary>They are read at once, and taken apart only if they are asked for.</summary>
    public IReadOnlyList<RejectedRecord> Rejected() =>
        new Projection<(string File, string Kind, long Line, string Text), RejectedRecord>(
            [.. connection.Query<(string, string, long, string)>(Sql.RejectedRecords)],
            row =>
            {
                string[] cells = row.Text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

                // A short number may be a spreadsheet's day, but is more likely an id.
                DateOnly? latest = cells
                    .Where(cell => !cell.All(char.IsAsciiDigit))
                    .Max(cell => DateForms.Read(cell).DayFirst);
                return new RejectedRecord(row.File, row.Line, RecordKind.Parse(row.Kind).Topic, latest, cells);
            }
        );
}
