namespace BtbScheduler.Planning.Incidents;

/// <summary>What first showed an incident. Stores hold these names.</summary>
public enum FoundBy
{
    HerdTest,

    /// <summary>A test of some animals, such as a pre-movement test.</summary>
    AnimalTest,

    /// <summary>A lesion at slaughter.</summary>
    Slaughter,

    /// <summary>Only the authority's own record of the incident shows it.</summary>
    Record,
}
