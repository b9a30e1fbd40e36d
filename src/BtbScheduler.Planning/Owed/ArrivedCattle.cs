using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Exposures;

namespace BtbScheduler.Planning.Owed;

/// <summary>The cattle from other herds that one follow-up is for.</summary>
/// <param name="arrivals">The herd's arrivals.</param>
/// <param name="origins">Those of their origins that call for the follow-up. There is at least one.</param>
internal sealed class ArrivedCattle(HerdArrivals arrivals, Contact[] origins)
{
    /// <summary>The day on which the first of them came.</summary>
    public DateOnly FirstDay => origins.Min(cattle => cattle.Day);

    public int AliveOn(DateOnly day) => arrivals.CattleOf(origins.Where(cattle => cattle.AreAliveOn(day)));
}
