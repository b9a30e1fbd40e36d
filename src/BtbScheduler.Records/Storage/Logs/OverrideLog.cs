using System.Data.Common;
using System.Globalization;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Rules;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>One step of the audit trail: an override made or, where it has no interval, removed.</summary>
/// <param name="Id">From 1.</param>
/// <param name="HerdId">The herd.</param>
/// <param name="IntervalMonths">0 for exempt.</param>
/// <param name="Expires">The override's last day.</param>
/// <param name="Reason">Why.</param>
/// <param name="Author">Who decided.</param>
/// <param name="MadeAt">ISO 8601 in UTC.</param>
/// <param name="EndedBy">The later entry that replaced or removed it.</param>
public sealed record OverrideEntry(
    long Id,
    string HerdId,
    int? IntervalMonths,
    DateOnly? Expires,
    string Reason,
    string Author,
    string MadeAt,
    long? EndedBy
);

/// <summary>The audit trail of overrides. Entries are added, and never changed.</summary>
public sealed class OverrideLog
{
    private readonly Database database;
    private readonly DbConnection connection;

    internal OverrideLog(Database database) => (this.database, connection) = (database, database.Connection);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<OverrideEntry> All() =>
        [
            .. connection
                .Query<(
                    long Id,
                    string Herd,
                    long? Months,
                    string? Expires,
                    string Reason,
                    string Author,
                    string At,
                    long? Next
                )>(Sql.Overrides)
                .Select(row => new OverrideEntry(
                    row.Id,
                    row.Herd,
                    (int?)row.Months,
                    row.Expires is null ? null : DateOnly.ParseExact(row.Expires, "O", CultureInfo.InvariantCulture),
                    row.Reason,
                    row.Author,
                    row.At,
                    row.Months is null ? null : row.Next
                )),
        ];

    /// <summary>Those that nothing has replaced or removed, expired or not.</summary>
    public IReadOnlyList<HerdOverride> Standing() =>
        [
            .. All()
                .Where(entry => entry is { IntervalMonths: not null, EndedBy: null })
                .Select(entry => new HerdOverride(
                    entry.Id,
                    entry.HerdId,
                    entry.IntervalMonths!.Value,
                    entry.Reason,
                    entry.Author,
                    entry.Expires!.Value,
                    entry.MadeAt
                )),
        ];

    /// <summary>Takes the place of any override that the herd has.</summary>
    public OverrideEntry Set(
        Herd herd,
        TestInterval interval,
        DateOnly expires,
        string reason,
        string author,
        DateTimeOffset now
    ) => Add(herd.Id.Text, interval.Months, $"{expires:O}", reason, author, now);

    /// <param name="herdId">As <see cref="All"/> has it.</param>
    /// <param name="reason">Why.</param>
    /// <param name="author">Who decided.</param>
    /// <param name="now">When.</param>
    /// <exception cref="BadInputException">The herd has none.</exception>
    public OverrideEntry Remove(string herdId, string reason, string author, DateTimeOffset now) =>
        Standing().Any(made => made.HerdId == herdId)
            ? Add(herdId, months: null, expires: null, reason, author, now)
            : throw new BadInputException($"{Wording.Quote(herdId)} has no override. 'btb overrides' lists them.");

    private OverrideEntry Add(
        string herdId,
        int? months,
        string? expires,
        string reason,
        string author,
        DateTimeOffset now
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(reason);
        ArgumentException.ThrowIfNullOrWhiteSpace(author);
        using DbTransaction transaction = database.BeginWriting(Section.Logs);
        long id = connection.ExecuteScalar<long>(
            Sql.AddOverride,
            new
            {
                herdId,
                months,
                expires,
                reason,
                author,
                at = Timestamp.Write(now),
            }
        );
        transaction.Commit();
        return All().Single(entry => entry.Id == id);
    }
}
