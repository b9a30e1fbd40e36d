using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.History;

/// <summary>What a user should know of the records before relying on any figure from them.</summary>
internal static class RecordWarnings
{
    /// <param name="population">The herds.</param>
    /// <param name="years">Those in question that have any animal records or herd years, in order.</param>
    /// <param name="warn">Is given each warning.</param>
    public static void OfCattleRecords(Population population, int[] years, Action<string> warn)
    {
        Coverage coverage = population.Coverage;
        var derived = new DaySet(years.Except(coverage.SuppliedYears).Select(DateRange.OfYear));
        DaySet lacksMovements = derived.Without(coverage.Movements.Covered);
        if (coverage.HasLivingCattle && !lacksMovements.IsEmpty)
        {
            warn(
                $"the movements do not cover {lacksMovements}, so totals over that time are lower bounds. "
                    + "Import what is missing; or, if nothing is, import with --covers. 'btb coverage' shows each feed."
            );
        }

        DaySet lacksSlaughter = derived.Without(coverage.Slaughter.Covered).Without(lacksMovements);
        if (coverage.HasLivingCattle && !lacksSlaughter.IsEmpty)
        {
            warn(
                coverage.Slaughter.IsLoaded
                    ? $"the slaughter records do not cover {lacksSlaughter}, so slaughter fractions are lower bounds."
                    : "no record shows a slaughter, so slaughter fractions are unknown. Import slaughter records, or mark the abattoirs."
            );
        }

        if (
            coverage.HasAnimalFeed
            && coverage.AnimalRecords?.Last is { Month: < 12 } last
            && years.Contains(last.Year)
            && coverage.Movements.Covered.HasAll(last, YearRange.EndOf(last.Year))
            && !coverage.Movements.IsStated(YearRange.EndOf(last.Year))
        )
        {
            warn($"the last animal record is of {last:O}, so that year's slaughter and imports may be incomplete.");
        }

        var span = new YearRange(years[0], years[^1]);
        if (
            !population.Risks.IsLoaded
            && population.Herds.Any(herd => herd.RecordedIn(span).Any(year => year.HadHighRiskImport is null))
        )
        {
            warn(
                "no areas are loaded, so high-risk imports are unknown. Import a file with the columns area and risk."
            );
        }

        OfSenders(population, span, warn);
    }

    /// <summary>Warns of the holdings that may be missing from a list, or counted under another id or area.</summary>
    public static void OfHoldings(Population population, DateRange recent, Action<string> warn)
    {
        OfUnregistered(population, warn);
        string[] calving = Sorted(
            population.Absent.Calving(recent).Select(holding => holding.Id).Except(population.Absent.Named)
        );
        if (calving.Length > 0)
        {
            warn(
                $"the register lacks {Wording.Some(calving)}, where calves are born. "
                    + $"List each as a herd, or as external.{Wording.RestIn(calving, "btb review")}"
            );
        }

        string[] buying = Sorted(population.Absent.Buying(recent).Except(population.Absent.Named).Except(calving));
        if (buying.Length > 0)
        {
            warn(
                $"the register lacks {Wording.Some(buying)}, where high-risk cattle arrived. They count for no herd, "
                    + $"so check the spelling, or list each as a herd or as external.{Wording.RestIn(buying, "btb review")}"
            );
        }

        string[] reopened =
        [
            .. population
                .Herds.Where(herd => AbsentHerds.SignOfLifeAfterClosing(herd, recent) is not null)
                .Select(herd => herd.Id.Text),
        ];
        if (reopened.Length > 0)
        {
            warn(
                $"the register has closed {Wording.Some(reopened)}, where later records show cattle. "
                    + $"A closed herd is on no list, so check its end_date.{Wording.RestIn(reopened, "btb review")}"
            );
        }

        string[] shared = Sorted(population.Names.Shared.Select(id => id.Text));
        if (shared.Length > 0)
        {
            warn(
                $"records name {Wording.Some(shared)} without saying which herd there, so they count for none of its numbered herds. "
                    + $"Add the herd's number to them, as in /01, or supply herd_years.{Wording.RestIn(shared, "btb review")}"
            );
        }

        OfSpellings(population.Names.Spellings, warn);
        if (population.Risks.UnmatchedHighRisk.Count > 0)
        {
            string[] areas = [.. population.Risks.UnmatchedHighRisk.Select(Wording.Quote)];
            warn(
                $"no holding lies in the high-risk area {Wording.List(areas, "or")}. Check its spelling against the register's."
            );
        }
    }

    public static void OfUnregistered(Population population, Action<string> warn)
    {
        IReadOnlyList<string> named = population.Absent.Named;
        if (named.Count > 0)
        {
            warn(
                $"the register lacks {Wording.Some(named)}, named in herd_years, tests or incidents. "
                    + $"Add them to it to plan for them.{Wording.RestIn(named, "btb review")}"
            );
        }
    }

    private static void OfSenders(Population population, YearRange years, Action<string> warn)
    {
        string[] senders = Sorted(
            population
                .Herds.SelectMany(herd => herd.UnratedArrivals(years))
                .Where(arrival => arrival.Home != Residence.HerdLedger.UnknownOrigin)
                .Select(arrival => arrival.Home.Text)
        );
        if (senders.Length > 0)
        {
            warn(
                $"the areas give no sure risk to {Wording.Some(senders)}, so cattle from there do not count as high-risk. "
                    + "Add their areas, or the area * for all others. 'btb review' lists each sender that a herd's interval rests on."
            );
        }
    }

    private static void OfSpellings(IdSpellings spellings, Action<string> warn)
    {
        string[] pairs = Sorted(
            spellings.Similar.Select(ids => string.Join(" beside ", ids.Select(id => Wording.Quote(id.Text))))
        );
        if (pairs.Length > 0)
        {
            warn(
                $"some ids look alike and are kept apart, such as {pairs[0]}. "
                    + "A register settles which are herds; 'btb review' lists them."
            );
        }

        if (
            spellings
                .StandardOf.Where(pair => !Cph.IsStandard(pair.Value.Text))
                .OrderBy(pair => pair.Key.Text, StringComparer.Ordinal)
                .FirstOrDefault() is
            { Key: not null } example
        )
        {
            warn(
                $"ids that differ only in their spelling are taken as one: {Wording.Quote(example.Key.Text)} is "
                    + $"{Wording.Quote(example.Value.Text)}. If they are two holdings, list both in the register."
            );
        }
    }

    private static string[] Sorted(IEnumerable<string> names) => [.. names.Distinct().Order(StringComparer.Ordinal)];
}
