using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.History;

/// <summary>
/// Finds the herds that the register keeps off every list, though other records show them to have cattle.
/// </summary>
internal sealed class AbsentHerds
{
    /// <summary>
    /// The last animals and the last test of a herd may come a little after the day on which it is closed.
    /// </summary>
    private const int DaysToWindUp = 31;

    /// <summary>
    /// Fewer animals than this on a closed herd's books are more likely ones whose departure went unrecorded.
    /// </summary>
    private const int CattleOfLiveHerd = 20;

    /// <summary>
    /// The unlisted holdings with births or high-risk imports, in the countries of the register's herds.
    /// </summary>
    private readonly Place[] unlisted;

    /// <summary>Those, and the like holdings whose id shows no country.</summary>
    private readonly Place[] buyers;

    private AbsentHerds(IReadOnlyList<string> named, Place[] unlisted, Place[] buyers)
    {
        Named = named;
        this.unlisted = unlisted;
        this.buyers = buyers;
    }

    /// <summary>The ids with herd years, tests or incidents that the register does not list, in order.</summary>
    public IReadOnlyList<string> Named { get; }

    /// <param name="register">The register. Without one, no herd is absent.</param>
    /// <param name="ledgers">With every animal entered.</param>
    /// <param name="namedAsHerds">The ids of tests, incidents and herd years.</param>
    /// <param name="risks">A sender such as IE, which has a row of its own there, is a place and no herd.</param>
    public static AbsentHerds Find(
        Register register,
        Ledgers ledgers,
        IEnumerable<HoldingId> namedAsHerds,
        RiskMap risks
    )
    {
        if (register.Listed.Count == 0)
        {
            return new AbsentHerds(named: [], unlisted: [], buyers: []);
        }

        string[] named =
        [
            .. namedAsHerds.Where(id => !register.Lists(id)).Select(id => id.Text).Order(StringComparer.Ordinal),
        ];
        Place[] active =
        [
            .. ledgers
                .Places.Where(place => place.Ledger is { Births.Count: > 0 } or { Consignments.Count: > 0 })
                .Where(place => !register.Lists(place.Id) && !risks.IsArea(place.Id)),
        ];
        if (active.Length == 0)
        {
            return new AbsentHerds(named, unlisted: [], buyers: []);
        }

        // A Scottish register is not expected to list the English farms on which its cattle were born.
        HashSet<string?> countries =
        [
            .. register.Listed.Where(id => register.KindOf(id) == HoldingKind.Herd).Select(id => id.Country),
        ];
        Place[] unlisted = Array.FindAll(active, place => countries.Contains(place.Id.Country));

        // A buyer whose id is no CPH may be one of the herds, misspelt.
        Place[] buyers = [.. unlisted.Union(active.Where(place => place.Id.Country is null))];
        return new AbsentHerds(named, unlisted, buyers);
    }

    /// <summary>What shows that a closed herd has had cattle since, as a phrase; null if nothing does.</summary>
    /// <param name="herd">Any herd.</param>
    /// <param name="recent">Older signs are passed over, since the herd may have closed again.</param>
    public static string? SignOfLifeAfterClosing(Herd herd, DateRange recent)
    {
        if (herd.Holding.EndDate is not { } closed || closed > recent.Last)
        {
            return null;
        }

        DateOnly first = Days.Later(closed.AddDays(DaysToWindUp), recent.First);
        DateOnly firstForBirths = Days.Later(closed.AddDays(1), recent.First);
        if (herd.Ledger?.Births.LastGainBetween(firstForBirths, recent.Last) is { } born)
        {
            return $"calves were born there in {born:yyyy-MM}";
        }

        if (herd.Ledger?.SizeChanges.LastGainBetween(first, recent.Last) is { } arrived)
        {
            return $"cattle arrived there on {arrived:O}";
        }

        if (Array.FindLast(herd.Tests, test => test.Date >= first && test.Date <= recent.Last) is { } tested)
        {
            return $"it was tested on {tested.Date:O}";
        }

        int? lastYearWithCattle = herd
            .SuppliedYears.Where(year => YearRange.StartOf(year) >= first && year <= recent.Last.Year)
            .Where(year => herd.Supplied(year)!.Size > 0)
            .Max(year => (int?)year);
        if (lastYearWithCattle is not null)
        {
            return $"herd_years gives it cattle in {lastYearWithCattle}";
        }

        bool woundUpRecently = closed >= recent.First && first <= recent.Last;
        int? cattleLeft = woundUpRecently ? herd.LedgerWithSizes?.SizeAtEndOf(recent.Last) : null;
        return cattleLeft >= CattleOfLiveHerd ? $"the movements leave {cattleLeft:N0} cattle there" : null;
    }

    /// <summary>
    /// The holdings that the register lacks and that calved within some days, each with the month of its last calf.
    /// </summary>
    public IEnumerable<(string Id, DateOnly Month)> Calving(DateRange recent) =>
        from place in unlisted
        let month = place.Ledger!.Births.LastGainBetween(recent.First, recent.Last)
        where month is not null
        select (place.Id.Text, month.Value);

    /// <summary>The holdings that the register lacks and that received high-risk cattle within some days.</summary>
    public IEnumerable<string> Buying(DateRange recent) =>
        buyers.Where(place => place.Ledger!.HighRiskDays.Any(recent.Contains)).Select(place => place.Id.Text);
}
