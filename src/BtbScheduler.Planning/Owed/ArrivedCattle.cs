using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Exposures;

namespace BtbScheduler.Planning.Owed;

/// <summary>The cattle from other herds that one follow-up is for.</summary>
/// <param name="arrivals">The herd's arrivals.</param>
/// <param name="origins">Those of their origins that call for the follow-up.</param>
internal sealed class ArrivedCattle(HerdArrivals arrivals, Contact[] origins)
{
    public Contact[] AliveOn(DateOnly day) => Array.FindAll(origins, cattle => cattle.AreAliveOn(day));

    public int CountOn(DateOnly day) => arrivals.CattleOf(AliveOn(day));
}
