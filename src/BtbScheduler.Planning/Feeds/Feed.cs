namespace BtbScheduler.Planning.Feeds;

/// <summary>A stream of dated records that can have gaps. Stores hold these names.</summary>
public enum Feed
{
    /// <summary>Files of movements and of stays.</summary>
    Movements,

    /// <summary>Abattoirs' records, and the movements and stays that end in slaughter.</summary>
    Slaughter,

    Tests,
}
