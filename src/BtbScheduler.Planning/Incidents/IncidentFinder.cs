using BtbScheduler.Planning.History;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Incidents;

/// <summary>Goes through one herd's positives, clear tests and recorded incidents by date. Time alone never ends an incident.</summary>
internal sealed class IncidentFinder
{
    /// <summary>An authority may date an incident some weeks after its first reactor.</summary>
    private const int DaysToRecord = 60;

    private readonly IncidentRules rules;
    private readonly List<Incident> ended = [];
    private Incident? open;
    private RecordedIncident? record;
    private bool? positivesConfirmed;

    private IncidentFinder(IncidentRules rules) => this.rules = rules;

    /// <summary>The order in which the signs of one day are taken, so that nothing undoes that day's positive.</summary>
    private enum Kind
    {
        RecordEndsFirst,
        RecordStarts,
        Positive,
        ClearTest,
        RecordEnds,
    }

    /// <returns>In order of date. Only the last can be open.</returns>
    public static Incident[] Find(Herd herd, CompletedTest[] tests, DateOnly asOf, IncidentRules rules)
    {
        if (!herd.HasSignOfTb)
        {
            return [];
        }

        var finder = new IncidentFinder(rules);
        foreach (
            Sign sign in finder
                .SignsOf(herd, tests)
                .Where(sign => sign.Day <= asOf)
                .OrderBy(sign => (sign.Day, sign.Kind))
        )
        {
            sign.Take();
        }

        return finder.open is null ? [.. finder.ended] : [.. finder.ended, finder.open];
    }

    private IEnumerable<Sign> SignsOf(Herd herd, CompletedTest[] tests)
    {
        foreach (CompletedTest test in tests)
        {
            FoundBy foundBy = test.CoversHerd ? FoundBy.HerdTest : FoundBy.AnimalTest;
            foreach (HerdTest part in test.Parts.Where(part => part.OpensIncident))
            {
                yield return new Sign(part.Date, Kind.Positive, () =>
                    TakePositive(part.Date, part.IsPositive, foundBy, test.IsHerdTest)
                );
                if (part.Confirmed > 0)
                {
                    yield return new Sign(part.Date, Kind.Positive, () => TakeConfirmation(part.Date));
                }
            }

            if (test.IsClear)
            {
                yield return new Sign(test.Date, Kind.ClearTest, () => TakeClear(test));
            }
        }

        foreach (Lesion lesion in herd.Lesions)
        {
            yield return new Sign(lesion.Date, Kind.Positive, () =>
                TakePositive(lesion.Date, isConfirmed: true, FoundBy.Slaughter, isHerdTest: false)
            );
        }

        foreach (RecordedIncident recorded in herd.RecordedIncidents)
        {
            yield return new Sign(recorded.Start, Kind.RecordStarts, () => StartRecord(recorded));
            if (recorded.End is { } end)
            {
                // A herd cannot be cleared on the day of a new reactor, which therefore opens another incident.
                bool hasNewReactor =
                    end > recorded.Start && Array.Exists(herd.Tests, test => test.Date == end && test.OpensIncident);
                yield return new Sign(end, hasNewReactor ? Kind.RecordEndsFirst : Kind.RecordEnds, () =>
                    EndRecord(end)
                );
            }
        }
    }

    private void TakePositive(DateOnly day, bool isConfirmed, FoundBy foundBy, bool isHerdTest)
    {
        open ??= new Incident(day, End: null, isConfirmed, foundBy) { FirstSign = day, CountsFrom = day };
        bool isFirst = positivesConfirmed is null && day <= open.Start.AddDays(DaysToRecord);
        bool isShortIntervalTest = isHerdTest && day >= rules.From.After(open.CountsFrom);
        positivesConfirmed = positivesConfirmed == true || isConfirmed;
        open = open with
        {
            IsConfirmed = record?.Confirmed ?? positivesConfirmed.Value,
            FoundBy = isFirst ? foundBy : open.FoundBy,
            ClearTests = 0,
            CountsFrom = day,
            ShortIntervalTests = isShortIntervalTest ? [.. open.ShortIntervalTests, day] : open.ShortIntervalTests,
        };
    }

    // A record that is still open and unconfirmed may simply be older than this result.
    private void TakeConfirmation(DateOnly day)
    {
        if (record is { End: null } && day > record.Start.AddDays(DaysToRecord))
        {
            record = record with { Confirmed = true };
            open = open! with { IsConfirmed = true };
        }
    }

    // Animals that were tested too soon do not count towards the test's share of the herd.
    private void TakeClear(CompletedTest test)
    {
        if (open is null || !test.IsHerdTestFrom(rules.From.After(open.CountsFrom)))
        {
            return;
        }

        open = open with
        {
            ClearTests = open.ClearTests + 1,
            CountsFrom = test.Date,
            ShortIntervalTests = [.. open.ShortIntervalTests, test.Date],
        };
        int needed = open.IsConfirmed ? rules.ClearTestsIfConfirmed : rules.ClearTests;
        if (record is null && open.ClearTests >= needed)
        {
            Close(test.Date);
        }
    }

    private void StartRecord(RecordedIncident recorded)
    {
        DateOnly start = recorded.Start;
        if (record?.End > recorded.End)
        {
            // It lies within another record, which goes on.
            return;
        }

        if (open is not null && (record is not null || start > open.Start.AddDays(DaysToRecord)))
        {
            Close(start);
        }

        record = recorded;
        open ??= new Incident(start, End: null, IsConfirmed: true, FoundBy.Record)
        {
            FirstSign = start,
            CountsFrom = start,
        };
        open = open with
        {
            Start = start,
            IsConfirmed = recorded.Confirmed ?? positivesConfirmed ?? true,
            IsRecorded = true,
        };
    }

    private void EndRecord(DateOnly day)
    {
        if (record?.End == day)
        {
            Close(day);
        }
    }

    private void Close(DateOnly day)
    {
        ended.Add(open! with { End = day });
        open = null;
        record = null;
        positivesConfirmed = null;
    }

    private sealed record Sign(DateOnly Day, Kind Kind, Action Take);
}
