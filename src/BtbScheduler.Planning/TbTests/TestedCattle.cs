namespace BtbScheduler.Planning.TbTests;

/// <summary>Which cattle a test of some animals is of, as far as its type shows.</summary>
/// <remarks>Where a type has words of several kinds, as "POSTMT cancelled" has, the last one here stands.</remarks>
internal enum TestedCattle
{
    /// <summary>The type does not say.</summary>
    Any,

    /// <summary>Cattle that have come from another herd.</summary>
    Arrived,

    /// <summary>Cattle that are about to leave.</summary>
    Leaving,

    /// <summary>Cattle whose last result was inconclusive.</summary>
    Inconclusive,

    /// <summary>The test was not finished.</summary>
    None,
}
