namespace BtbScheduler.Records.Importing;

internal enum FieldType
{
    Id,
    Text,

    /// <summary>One of the field's <see cref="Field.Words"/>.</summary>
    Word,
    Date,

    /// <summary>A date that closes a period. Databases write 9999-12-31 for one that is still open.</summary>
    EndDate,
    Year,
    Count,

    /// <summary>A count, or yes or no for 1 or 0.</summary>
    CountOrFlag,
    Probability,

    /// <summary>No column, but a JSON object of all the columns that no other field takes.</summary>
    FurtherColumns,
}

internal enum Need
{
    Optional,

    /// <summary>The file must have the column, but its cells may be empty.</summary>
    Column,
    Value,
}

/// <summary>A column of one kind of record.</summary>
internal sealed record Field(string Name, FieldType Type, Need Need = Need.Optional)
{
    public string[] Words { get; init; } = [];
}
