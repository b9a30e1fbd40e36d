using System.Data.Common;
using System.Globalization;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Rules;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>One step of the audit trail: an override made or, where it has no interval, removed.</summary>
/// <param name="Id">The entry's number, from 1.</param>
/// <param name="HerdId">The herd.</param>
/// <param name="IntervalMonths">The months between tests; 0 for exempt.</param>
/// <param name="Expires">The override's last day.</param>
/// <param name="Reason">Why it was made or removed.</param>
/// <param name="Author">Who decided.</param>
/// <param name="MadeAt">When the entry was made, as ISO 8601 in UTC.</param>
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

    internal OverrideLog(Database database)
    {
        this.database = database;
        connection = database.Connection;
    }

    /// <summary>Every entry, oldest first.</summary>
    public IReadOnlyList<OverrideEntry> All()
    {
        List<OverrideEntry> entries = [];
        var rows = connection.Query<(long, string, long?, string?, string, string, string, long?)>(Sql.Overrides);
        foreach (var (id, herdId, months, expires, reason, author, madeAt, nextIdOfHerd) in rows)
        {
            DateOnly? lastDay = expires is null
                ? null
                : DateOnly.ParseExact(expires, "O", CultureInfo.InvariantCulture);

            // An entry with no interval is a removal, which nothing can end.
            long? endedBy = months is null ? null : nextIdOfHerd;
            entries.Add(new OverrideEntry(id, herdId, (int?)months, lastDay, reason, author, madeAt, endedBy));
        }

        return entries;
    }

    /// <summary>The overrides that nothing has replaced or removed, expired or not.</summary>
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

    /// <summary>Gives a herd an override, in place of any that it has.</summary>
    public OverrideEntry Set(
        Herd herd,
        TestInterval interval,
        DateOnly expires,
        string reason,
        string author,
        DateTimeOffset now
    ) => Add(herd.Id.Text, interval.Months, $"{expires:O}", reason, author, now);

    /// <summary>Ends a herd's override.</summary>
    /// <param name="herdId">The herd's id, as <see cref="All"/> has it.</param>
    /// <param name="reason">Why it is removed.</param>
    /// <param name="author">Who decided.</param>
    /// <param name="now">When it is removed.</param>
    /// <exception cref="BadInputException">The herd has no override.</exception>
    public OverrideEntry Remove(string herdId, string reason, string author, DateTimeOffset now)
    {
        if (!Standing().Any(made => made.HerdId == herdId))
        {
            throw new BadInputException($"{Wording.Quote(herdId)} has no override. 'btb overrides' lists them.");
        }

        return Add(herdId, months: null, expires: null, reason, author, now);
    }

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
        using DbTransaction transaction = database.BeginWriting(StoreSection.Logs);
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
