namespace BtbScheduler.Planning.Incidents;

/// <summary>Whether a herd is officially free of TB. Stores hold these names.</summary>
public enum HerdStatus
{
    Free,

    /// <summary>It has an unconfirmed incident, or an overdue test has restricted it.</summary>
    Suspended,

    /// <summary>It has a confirmed incident.</summary>
    Withdrawn,
}
