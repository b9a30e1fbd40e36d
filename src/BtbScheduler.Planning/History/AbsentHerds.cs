using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.History;

/// <summary>Finds the herds that the register keeps off every list, though other records show them to have cattle.</summary>
internal sealed class AbsentHerds
{
    /// <summary>The last animals and the last test of a herd may come a little after the day on which it is closed.</summary>
    private const int DaysToWindUp = 31;

    private readonly Place[] unlistedBreeders = [];

    /// <param name="register">The register. Without one, no herd is absent.</param>
    /// <param name="ledgers">With every animal entered.</param>
    /// <param name="namedAsHerds">The ids of tests, incidents and herd years.</param>
    /// <param name="risks">A sender such as IE, which has a row of its own there, is a place and no herd.</param>
    public AbsentHerds(Register register, Ledgers ledgers, IEnumerable<HoldingId> namedAsHerds, RiskMap risks)
    {
        if (register.Listed.Count == 0)
        {
            return;
        }

        Named = [.. namedAsHerds.Where(id => !register.Lists(id)).Select(id => id.Text).Order(StringComparer.Ordinal)];

        // A Scottish register is not expected to list the English farms on which its cattle were born.
        Place[] breeders = [.. ledgers.Places.Where(place => place.Ledger?.Births.Count > 0 && !register.Lists(place.Id))];
        if (breeders.Length > 0)
        {
            HashSet<string?> countries = [.. register.Listed.Where(id => register.KindOf(id) == HoldingKind.Herd).Select(id => id.Country)];
            unlistedBreeders = Array.FindAll(breeders, place => countries.Contains(place.Id.Country) && !risks.IsArea(place.Id));
        }
    }

    /// <summary>The ids with herd years, tests or incidents that the register does not list, in order.</summary>
    public IReadOnlyList<string> Named { get; } = [];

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
        if (herd.Ledger?.Births.LastGainBetween(Days.Later(closed.AddDays(1), recent.First), recent.Last) is { } born)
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

        int? counted = herd.SuppliedYears
            .Where(year => YearRange.StartOf(year) >= first && year <= recent.Last.Year && herd.Supplied(year)!.Size > 0)
            .Max(year => (int?)year);
        return counted is null ? null : $"herd_years gives it cattle in {counted}";
    }

    /// <summary>The holdings that the register lacks and that calved within some days, each with the month of its last calf.</summary>
    public IEnumerable<(string Id, DateOnly Month)> Calving(DateRange recent) =>
        from place in unlistedBreeders
        let month = place.Ledger!.Births.LastGainBetween(recent.First, recent.Last)
        where month is not null
        select (place.Id.Text, month.Value);
}
