using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Contacts;

/// <summary>A holding that cattle have moved to or from.</summary>
internal sealed record IndexedHolding(HoldingId Id, HoldingKind Kind);

/// <summary>The cattle that have arrived at each holding. Holdings go by numbers, from 1.</summary>
internal interface IContactIndex
{
    /// <summary>Finds a holding by the one id that it goes by; null if no cattle have moved to or from it.</summary>
    int? NumberOf(HoldingId id);

    IndexedHolding HoldingAt(int number);

    /// <summary>The contacts of the cattle that arrived within some days, in order of day.</summary>
    List<Contact> ArrivalsAt(int holding, DateRange days);
}

/// <summary>An index that is held whole in memory. Many threads may read it at once.</summary>
internal interface IWholeContactIndex : IContactIndex
{
    /// <summary>The highest number of any holding.</summary>
    int Count { get; }
}
