using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>The facts about where a herd's cattle came from, and about the herds around it.</summary>
internal static class ContactFacts
{
    public static Value SourceHerds(LookBack lookBack)
    {
        if (!HasMovements(lookBack))
        {
            return Value.Unknown;
        }

        // Cattle of unknown origin came from one herd at least, which may be one that is counted already.
        HerdArrivals[] periods = ArrivalsOf(lookBack);
        var onRecord = Value.Of(periods.Max(arrivals => arrivals.KnownHomes + arrivals.UnknownHomes));
        var least = Value.Of(
            periods.Max(arrivals => Math.Max(arrivals.KnownHomes, Math.Min(1, arrivals.UnknownHomes)))
        );
        bool mayBeMore = HasGap(lookBack) || Array.Exists(periods, arrivals => arrivals.HasUnknownOrigin);
        return mayBeMore ? onRecord.Within(least, Value.Infinite) : onRecord;
    }

    public static Value IngoingChain(LookBack lookBack)
    {
        if (!HasMovements(lookBack))
        {
            return Value.Unknown;
        }

        int? number = lookBack.Window.Population.Contacts.NumberOf(lookBack.Herd.Id);
        var chain = Value.Of(number is null ? 0 : lookBack.Window.Network.IngoingChain(number.Value));
        bool hasUnknownSender = ArrivalsIn(lookBack, CompleteYears(lookBack))
            .Origins.Any(origin => origin.Other == Contact.Unknown);
        return HasGap(lookBack) || hasUnknownSender ? chain.OrMore() : chain;
    }

    public static Value AnimalsFromIncidentHerds(LookBack lookBack)
    {
        if (!HasMovements(lookBack))
        {
            return Value.Unknown;
        }

        HerdArrivals[] periods = ArrivalsOf(lookBack);
        KnownIncidents incidents = lookBack.Window.IncidentsUnder(lookBack.IncidentRules);
        (int Known, int Possible)[] counts = Array.ConvertAll(periods, incidents.CountExposed);
        var known = Value.Of(counts.Max(count => count.Known));
        var possible = Value.Of(counts.Max(count => count.Possible));
        bool mayBeMore =
            HasGap(lookBack) || Array.Exists(periods, arrivals => HasSourceOfUnknownTb(lookBack, arrivals));
        return possible.Within(known, mayBeMore ? Value.Infinite : possible);
    }

    public static Value LocalIncidence(LookBack lookBack)
    {
        (IncidentTally around, IncidentTally unlocated) = lookBack.Window.LocalIncidence.Around(lookBack.Herd);
        var share = Value.Ratio(around.WithIncident, around.HerdYears);
        if (lookBack.Window.HasGapInTb())
        {
            return share.OrMore();
        }

        // An incident in a herd with no location may have been next door.
        return share.Within(
            share,
            Value.Ratio(around.WithIncident + unlocated.WithIncident, around.HerdYears + unlocated.WithIncident)
        );
    }

    /// <summary>A herd that no movement names may have had its id mistyped, so it is unknown and not closed.</summary>
    private static bool HasMovements(LookBack lookBack) =>
        lookBack.Herd.Ledger is not null
        && lookBack.Coverage.HasLivingCattle
        && lookBack.Coverage.AnimalYears?.First <= lookBack.AsOf.Year;

    private static DateRange CompleteYears(LookBack lookBack) =>
        DateRange.OfYears(lookBack.Window.Years.First, lookBack.Window.Years.Last);

    private static HerdArrivals ArrivalsIn(LookBack lookBack, DateRange days) =>
        new(lookBack.Window.Population, lookBack.Herd.Id, days);

    /// <summary>
    /// The arrivals of the complete years, and of as many years up to the as-of date if those differ.
    /// </summary>
    private static HerdArrivals[] ArrivalsOf(LookBack lookBack)
    {
        HerdArrivals complete = ArrivalsIn(lookBack, CompleteYears(lookBack));
        return lookBack.Window.RecentYears.Any()
            ? [complete, ArrivalsIn(lookBack, new DateRange(lookBack.Window.RecentFrom, lookBack.AsOf))]
            : [complete];
    }

    private static bool HasGap(LookBack lookBack) => lookBack.Gaps.MissesMovements();

    /// <summary>Whether any cattle came from a herd whose incidents the records would not show.</summary>
    private static bool HasSourceOfUnknownTb(LookBack lookBack, HerdArrivals arrivals)
    {
        Population population = lookBack.Window.Population;
        bool areOursKnown =
            population.IncidentsKnownFrom <= lookBack.Window.Years.First && !lookBack.Window.HasGapInTb();
        return arrivals.Origins.Any(origin =>
            !areOursKnown || !IsOurHerd(origin.Other) || HasUndatedBreakdown(origin.Other)
        );

        bool IsOurHerd(int number) =>
            number != Contact.Unknown && population.Contacts.HoldingAt(number).Kind == HoldingKind.Herd;

        // A breakdown that only herd years give has no days to trace by.
        bool HasUndatedBreakdown(int number) =>
            population.YearsWithBreakdownCounts.Count > 0
            && population.TryFind(population.Contacts.HoldingAt(number).Id.Text) is { } source
            && source.SuppliedYears.Any(year =>
                year >= lookBack.Window.Years.First
                && year <= lookBack.AsOf.Year
                && IncidentYears.UndatedIn(source, year, TbHistory.IncidentsOf(source, lookBack.AsOf)) > 0
            );
    }
}
