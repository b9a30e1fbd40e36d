namespace BtbScheduler.Planning.Contacts;

/// <summary>
/// The part of the contact index that one chain needs. It is asked about many holdings at once, since each question may
/// be a journey to a database server.
/// </summary>
internal interface IChainRecords
{
    IEnumerable<(int Number, IndexedHolding Holding)> HoldingsAt(IEnumerable<int> numbers);

    /// <summary>The arrivals, or the departures, of some holdings within some days.</summary>
    /// <returns>Each holding's are in order of day. One that had none may be left out.</returns>
    Dictionary<int, List<Contact>> MovesOf(IEnumerable<int> holdings, Direction direction, DateRange days);
}
