using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Contacts;

/// <summary>A holding that cattle have moved to or from.</summary>
internal sealed record IndexedHolding(HoldingId Id, HoldingKind Kind);

/// <summary>
/// The cattle that have arrived at each holding, held whole in memory. Holdings go by numbers, from 1. Many threads may
/// read it at once.
/// </summary>
internal interface IContactIndex
{
    /// <summary>The highest number of any holding.</summary>
    int Count { get; }

    /// <summary>Finds a holding by the one id that it goes by; null if no cattle have moved to or from it.</summary>
    int? NumberOf(HoldingId id);

    IndexedHolding HoldingAt(int number);

    /// <summary>The contacts of the cattle that arrived within some days, in order of day.</summary>
    List<Contact> ArrivalsAt(int holding, DateRange days);
}
