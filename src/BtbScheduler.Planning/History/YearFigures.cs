using BtbScheduler.Planning.Residence;
using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.History;

/// <summary>
/// Works out a herd's figures for one year: as the user gave them, and otherwise from its ledger and tests.
/// </summary>
internal static class YearFigures
{
    public static HerdYear WorkOut(Herd herd, int year)
    {
        HerdYear? given = herd.Supplied(year);
        if (given is null)
        {
            return FromRecords(herd, year);
        }

        bool recordsAddNothing =
            herd.Ledger is null
            && given is { Breakdowns: not null, HighRiskAnimals: not null, HighRiskConsignments: not null };
        return recordsAddNothing ? given : given.Over(FromRecords(herd, year));
    }

    private static HerdYear FromRecords(Herd herd, int year)
    {
        Coverage coverage = herd.Coverage;
        int? breakdowns = NewBreakdowns(herd, year);

        // A herd that no animal record names may have had its id mistyped, so it is unknown and not empty.
        if (herd.Ledger is not { } ledger || coverage.AnimalYears?.Contains(year) != true)
        {
            return new HerdYear(year, Breakdowns: breakdowns);
        }

        int? size = herd.LedgerWithSizes?.SizeAtEndOf(YearRange.EndOf(year - 1));
        int? slaughtered = Slaughtered(ledger, coverage, year);
        (int Animals, int Consignments)? imports = HighRiskImports(ledger, coverage, year);
        return new HerdYear(year, size, slaughtered, imports?.Animals, imports?.Consignments, breakdowns);
    }

    /// <summary>
    /// Counts the breakdowns that began in a year. It is unknown outside the years of tests, or if none began but a
    /// test lacks its result.
    /// </summary>
    private static int? NewBreakdowns(Herd herd, int year)
    {
        if (herd.Coverage.TestYears?.Contains(year) != true)
        {
            return null;
        }

        int found = 0;
        foreach (Breakdown breakdown in herd.Breakdowns)
        {
            if (breakdown.Start.Year == year)
            {
                found++;
            }
        }

        bool lacksResult =
            herd.TestsWithoutResult.Length > 0 && Array.Exists(herd.TestsWithoutResult, day => day.Year == year);
        return found == 0 && lacksResult ? null : found;
    }

    // In a year whose records are lost, none on record is not known to be none.
    private static int? Slaughtered(HerdLedger ledger, Coverage coverage, int year)
    {
        int slaughtered = ledger.SlaughteredIn(year);
        bool isUnknown = slaughtered == 0 && coverage.Slaughter.HasLost(year) && coverage.Movements.HasLost(year);
        return isUnknown ? null : slaughtered;
    }

    private static (int Animals, int Consignments)? HighRiskImports(HerdLedger ledger, Coverage coverage, int year)
    {
        if (!coverage.HasAreas || !coverage.HasLivingCattle)
        {
            return null;
        }

        (int Animals, int Consignments) imports = ledger.HighRiskIn(year);
        bool isUnknown = imports == (0, 0) && coverage.Movements.HasLost(year);
        return isUnknown ? null : imports;
    }
}
