namespace BtbScheduler.Records.Rows;

/// <summary>What a row does to an earlier record. The values are stored, so they never change.</summary>
internal enum Correction : byte
{
    None = 0,
    Amend = 1,
    Cancel = 2,

    /// <summary>The row amends the record that has its id if there is one, and is new otherwise.</summary>
    Restate = 3,

    /// <summary>The row's source has cancelled it, so it is dropped, along with any copy that came earlier.</summary>
    Withdraw = 4,
}
