namespace BtbScheduler.Records.Rows;

/// <summary>What a file must give for a field.</summary>
internal enum Requirement
{
    /// <summary>The file may lack the column.</summary>
    Optional,

    /// <summary>The file must have the column, but its cells may be empty.</summary>
    Column,

    /// <summary>Every row must have a value.</summary>
    Value,
}
