using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.History;

/// <summary>What a user should know of the records before relying on any figure from them.</summary>
internal static class RecordWarnings
{
    /// <param name="population">The herds.</param>
    /// <param name="years">Those in question that have any animal records or herd years, in order.</param>
    /// <param name="warn">Is given each warning.</param>
    public static void OfCattleRecords(Population population, int[] years, Action<string> warn)
    {
        var span = new YearRange(years[0], years[^1]);
        OfGaps(population.Coverage, years, warn);
        OfUnfinishedYear(population.Coverage, years, warn);
        OfMissingAreas(population, span, warn);
        OfSenders(population, span, warn);
    }

    /// <summary>Warns of the holdings that may be missing from a list, or counted under another id or area.</summary>
    public static void OfHoldings(Population population, DateRange recent, Action<string> warn)
    {
        OfUnregistered(population, warn);
        OfUnregisteredWithCattle(population.Absent, recent, warn);
        OfClosedWithCattle(population, recent, warn);
        OfSharedHoldings(population.Names, warn);
        OfSimilarIds(population.Names.Spellings, warn);
        OfMergedIds(population.Names.Spellings, warn);
        OfUnmatchedAreas(population.Risks, warn);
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

    private static void OfGaps(Coverage coverage, int[] years, Action<string> warn)
    {
        if (!coverage.HasLivingCattle)
        {
            return;
        }

        var derived = new DaySet(years.Except(coverage.SuppliedYears).Select(DateRange.OfYear));
        DaySet lacksMovements = derived.Without(coverage.Movements.Covered);
        if (!lacksMovements.IsEmpty)
        {
            warn(
                $"the movements do not cover {lacksMovements}, so totals over that time are lower bounds. "
                    + "Import what is missing; or, if nothing is, import with --covers. 'btb coverage' shows each feed."
            );
        }

        DaySet lacksSlaughter = derived.Without(coverage.Slaughter.Covered).Without(lacksMovements);
        if (lacksSlaughter.IsEmpty)
        {
            return;
        }

        if (coverage.Slaughter.IsLoaded)
        {
            warn($"the slaughter records do not cover {lacksSlaughter}, so slaughter fractions are lower bounds.");
        }
        else
        {
            warn(
                "no record shows a slaughter, so slaughter fractions are unknown. "
                    + "Import slaughter records, or mark the abattoirs."
            );
        }
    }

    /// <summary>Warns where the animal records stop before December, in a year that is taken as covered.</summary>
    private static void OfUnfinishedYear(Coverage coverage, int[] years, Action<string> warn)
    {
        if (!coverage.HasAnimalFeed || coverage.AnimalRecords?.Last is not { } last)
        {
            return;
        }

        DateOnly endOfYear = YearRange.EndOf(last.Year);
        bool isRestAssumed =
            coverage.Movements.Covered.HasAll(last, endOfYear) && !coverage.Movements.IsStated(endOfYear);
        if (last.Month < 12 && years.Contains(last.Year) && isRestAssumed)
        {
            warn($"the last animal record is of {last:O}, so that year's slaughter and imports may be incomplete.");
        }
    }

    private static void OfMissingAreas(Population population, YearRange years, Action<string> warn)
    {
        if (!population.Risks.IsLoaded && population.Herds.Any(HasUnknownImports))
        {
            warn(
                "no areas are loaded, so high-risk imports are unknown. Import a file with the columns area and risk."
            );
        }

        bool HasUnknownImports(Herd herd) => herd.RecordedIn(years).Any(year => year.HadHighRiskImport is null);
    }

    private static void OfSenders(Population population, YearRange years, Action<string> warn)
    {
        string[] senders = Sorted(
            population
                .Herds.SelectMany(herd => herd.UnratedArrivals(years))
                .Where(arrival => arrival.Home != HerdLedger.UnknownOrigin)
                .Select(arrival => arrival.Home.Text)
        );
        if (senders.Length > 0)
        {
            warn(
                $"the areas give no sure risk to {Wording.Some(senders)}, "
                    + "so cattle from there do not count as high-risk. Add their areas, or the area * for all others. "
                    + "'btb review' lists each sender that a herd's interval rests on."
            );
        }
    }

    private static void OfUnregisteredWithCattle(AbsentHerds absent, DateRange recent, Action<string> warn)
    {
        string[] calving = Sorted(absent.Calving(recent).Select(holding => holding.Id).Except(absent.Named));
        if (calving.Length > 0)
        {
            warn(
                $"the register lacks {Wording.Some(calving)}, where calves are born. "
                    + $"List each as a herd, or as external.{Wording.RestIn(calving, "btb review")}"
            );
        }

        string[] buying = Sorted(absent.Buying(recent).Except(absent.Named).Except(calving));
        if (buying.Length > 0)
        {
            warn(
                $"the register lacks {Wording.Some(buying)}, where high-risk cattle arrived. They count for no herd, "
                    + "so check the spelling, or list each as a herd or as external."
                    + Wording.RestIn(buying, "btb review")
            );
        }
    }

    private static void OfClosedWithCattle(Population population, DateRange recent, Action<string> warn)
    {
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
    }

    private static void OfSharedHoldings(HoldingNames names, Action<string> warn)
    {
        string[] shared = Sorted(names.Shared.Select(id => id.Text));
        if (shared.Length > 0)
        {
            warn(
                $"records name {Wording.Some(shared)} without saying which herd there, "
                    + "so they count for none of its numbered herds. "
                    + "Add the herd's number to them, as in /01, or supply herd_years."
                    + Wording.RestIn(shared, "btb review")
            );
        }
    }

    private static void OfSimilarIds(IdSpellings spellings, Action<string> warn)
    {
        string[] sets = Sorted(spellings.Similar.Select(SideBySide));
        if (sets.Length > 0)
        {
            warn(
                $"some ids look alike and are kept apart, such as {sets[0]}. "
                    + "A register settles which are herds; 'btb review' lists them."
            );
        }

        static string SideBySide(HoldingId[] ids) => string.Join(" beside ", ids.Select(id => Wording.Quote(id.Text)));
    }

    private static void OfMergedIds(IdSpellings spellings, Action<string> warn)
    {
        HoldingId? example = spellings
            .StandardOf.Where(pair => !Cph.IsStandard(pair.Value.Text))
            .Select(pair => pair.Key)
            .MinBy(id => id.Text, StringComparer.Ordinal);
        if (example is not null)
        {
            HoldingId standard = spellings.StandardOf[example];
            warn(
                $"ids that differ only in their spelling are taken as one: {Wording.Quote(example.Text)} is "
                    + $"{Wording.Quote(standard.Text)}. If they are two holdings, list both in the register."
            );
        }
    }

    private static void OfUnmatchedAreas(RiskMap risks, Action<string> warn)
    {
        if (risks.UnmatchedHighRisk.Count > 0)
        {
            string[] areas = [.. risks.UnmatchedHighRisk.Select(Wording.Quote)];
            warn(
                $"no holding lies in the high-risk area {Wording.List(areas, "or")}. "
                    + "Check its spelling against the register's."
            );
        }
    }

    private static string[] Sorted(IEnumerable<string> names) => [.. names.Distinct().Order(StringComparer.Ordinal)];
}
