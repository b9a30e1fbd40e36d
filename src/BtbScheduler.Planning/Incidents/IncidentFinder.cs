using BtbScheduler.Planning.History;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Incidents;

/// <summary>
/// Goes through one herd's positives, clear tests and recorded incidents by date. Time alone never ends an incident.
/// </summary>
internal sealed class IncidentFinder
{
    /// <summary>An authority may date an incident some weeks after its first reactor.</summary>
    private const int DaysToRecord = 60;

    private readonly IncidentRules rules;
    private readonly List<Incident> ended = [];
    private Incident? open;

    /// <summary>The authority's own record of the open incident, if it has one.</summary>
    private RecordedIncident? openRecord;

    /// <summary>Null until the open incident has had a positive.</summary>
    private bool? isAnyPositiveConfirmed;

    private IncidentFinder(IncidentRules rules) => this.rules = rules;

    /// <summary>
    /// The order in which the events of one day are taken, so that nothing undoes that day's positive.
    /// </summary>
    private enum EventKind
    {
        RecordEndsFirst,
        RecordStarts,
        Positive,
        ClearTest,
        RecordEnds,
    }

    /// <summary>Finds a herd's incidents as they were known at the end of a day.</summary>
    /// <returns>In order of date. Only the last can be open.</returns>
    public static Incident[] Find(TbRecords records, CompletedTest[] tests, DateOnly asOf, IncidentRules rules)
    {
        if (!records.HasSignOfTb)
        {
            return [];
        }

        var finder = new IncidentFinder(rules);
        IEnumerable<TbEvent> events = finder
            .EventsOfTests(tests)
            .Concat(finder.EventsOfLesions(records.Lesions))
            .Concat(finder.EventsOfRecordedIncidents(records))
            .Where(each => each.Day <= asOf)
            .OrderBy(each => (each.Day, each.Kind));
        foreach (TbEvent next in events)
        {
            next.Take();
        }

        return finder.open is null ? [.. finder.ended] : [.. finder.ended, finder.open];
    }

    private IEnumerable<TbEvent> EventsOfTests(CompletedTest[] tests)
    {
        foreach (CompletedTest test in tests)
        {
            FoundBy foundBy = test.CoversHerd ? FoundBy.HerdTest : FoundBy.AnimalTest;
            foreach (HerdTest part in test.Parts.Where(part => part.OpensIncident))
            {
                yield return new TbEvent(part.Date, EventKind.Positive, () =>
                    TakePositive(part.Date, part.IsPositive, foundBy, test.IsHerdTest)
                );
                if (part.Confirmed > 0)
                {
                    yield return new TbEvent(part.Date, EventKind.Positive, () => TakeConfirmation(part.Date));
                }
            }

            if (test.IsClear)
            {
                yield return new TbEvent(test.Date, EventKind.ClearTest, () => TakeClear(test));
            }
        }
    }

    private IEnumerable<TbEvent> EventsOfLesions(Lesion[] lesions)
    {
        foreach (Lesion lesion in lesions)
        {
            yield return new TbEvent(lesion.Date, EventKind.Positive, () =>
                TakePositive(lesion.Date, isConfirmed: true, FoundBy.Slaughter, isHerdTest: false)
            );
        }
    }

    private IEnumerable<TbEvent> EventsOfRecordedIncidents(TbRecords records)
    {
        foreach (RecordedIncident recorded in records.Incidents)
        {
            yield return new TbEvent(recorded.Start, EventKind.RecordStarts, () => StartRecord(recorded));
            if (recorded.End is { } end)
            {
                // A herd cannot be cleared on the day of a new reactor, which therefore opens another incident.
                bool hasNewReactor =
                    end > recorded.Start && Array.Exists(records.Tests, test => test.Date == end && test.OpensIncident);
                EventKind kind = hasNewReactor ? EventKind.RecordEndsFirst : EventKind.RecordEnds;
                yield return new TbEvent(end, kind, () => EndRecord(end));
            }
        }
    }

    /// <summary>Opens an incident if none is open, and starts its count of clear tests again.</summary>
    private void TakePositive(DateOnly day, bool isConfirmed, FoundBy foundBy, bool isHerdTest)
    {
        open ??= new Incident(day, End: null, isConfirmed, foundBy) { FirstSign = day, CountsFrom = day };
        bool isFirstPositive = isAnyPositiveConfirmed is null && day <= open.Start.AddDays(DaysToRecord);
        bool isShortIntervalTest = isHerdTest && day >= rules.From.After(open.CountsFrom);
        isAnyPositiveConfirmed = isAnyPositiveConfirmed == true || isConfirmed;
        open = open with
        {
            IsConfirmed = openRecord?.Confirmed ?? isAnyPositiveConfirmed.Value,
            FoundBy = isFirstPositive ? foundBy : open.FoundBy,
            ClearTests = 0,
            CountsFrom = day,
            ShortIntervalTests = isShortIntervalTest ? [.. open.ShortIntervalTests, day] : open.ShortIntervalTests,
        };
    }

    // A record that is still open and unconfirmed may simply be older than this result.
    private void TakeConfirmation(DateOnly day)
    {
        if (openRecord is { End: null } && day > openRecord.Start.AddDays(DaysToRecord))
        {
            openRecord = openRecord with { Confirmed = true };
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
        if (openRecord is null && open.ClearTests >= needed)
        {
            Close(test.Date);
        }
    }

    private void StartRecord(RecordedIncident recorded)
    {
        DateOnly start = recorded.Start;
        if (openRecord?.End is { } openUntil && recorded.End is { } end && end < openUntil)
        {
            // It lies within another record, which goes on.
            return;
        }

        // The record describes the open incident, unless that has a record already or began too long before.
        if (open is not null && (openRecord is not null || start > open.Start.AddDays(DaysToRecord)))
        {
            Close(start);
        }

        openRecord = recorded;
        open ??= new Incident(start, End: null, IsConfirmed: true, FoundBy.Record)
        {
            FirstSign = start,
            CountsFrom = start,
        };
        open = open with
        {
            Start = start,
            IsConfirmed = recorded.Confirmed ?? isAnyPositiveConfirmed ?? true,
            IsRecorded = true,
        };
    }

    private void EndRecord(DateOnly day)
    {
        if (openRecord?.End == day)
        {
            Close(day);
        }
    }

    private void Close(DateOnly day)
    {
        ended.Add(open! with { End = day });
        open = null;
        openRecord = null;
        isAnyPositiveConfirmed = null;
    }

    /// <summary>Something that happened to the herd, with the step that takes it into account.</summary>
    private sealed record TbEvent(DateOnly Day, EventKind Kind, Action Take);
}
