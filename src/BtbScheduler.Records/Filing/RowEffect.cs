namespace BtbScheduler.Records.Filing;

/// <summary>What a row did to its subject's records.</summary>
internal enum RowEffect
{
    Added,
    Duplicate,
    Amended,
    Cancelled,

    /// <summary>The row is a correction that fits no record.</summary>
    Unmatched,

    /// <summary>The row is a correction that fits several records equally well.</summary>
    Ambiguous,
}
