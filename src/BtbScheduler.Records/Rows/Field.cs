namespace BtbScheduler.Records.Rows;

internal enum FieldType
{
    /// <summary>Text that is compared exactly.</summary>
    Id,

    /// <summary>An id that may be an ear tag.</summary>
    Animal,

    /// <summary>An id that may be a CPH, kept as text.</summary>
    Herd,

    /// <summary>An id that may be a CPH, kept as a <see cref="KnownHolding"/> because millions of records repeat it.</summary>
    Holding,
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

    /// <summary>No column, but all the columns that no other field takes.</summary>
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
/// <param name="Slot">Its place in a <see cref="Row"/>. Stores depend on it, so it never changes.</param>
/// <param name="Name">Its heading.</param>
/// <param name="Type">How its text is read and stored.</param>
/// <param name="Need">Whether a file may lack it.</param>
internal sealed record Field(int Slot, string Name, FieldType Type, Need Need = Need.Optional)
{
    /// <summary>Other headings, the likeliest first. One that ends in * stands for all that start so.</summary>
    public string[] Synonyms { get; init; } = [];

    /// <summary>Stores hold a word's position, so a new one goes at the end.</summary>
    public string[] Words { get; init; } = [];

    /// <summary>The word that a code in upper case stands for; "" where it says nothing, and null where it is no code.</summary>
    /// <remarks>For a holding, it is the id that a code stands for.</remarks>
    public Func<string, string?> Decode { get; init; } = _ => null;

    /// <summary>The word that an empty cell equals.</summary>
    public string? Default { get; init; }

    /// <summary>Two records that differ only in details are one event.</summary>
    public bool IsDetail { get; init; }

    /// <summary>The id is a database's own number, so 7.0 is 7, and eight digits need not be a CPH.</summary>
    public bool IsSerial { get; init; }

    /// <summary>The field as one layout has it.</summary>
    public Field Headed(string heading, Need need, params string[] synonyms) =>
        this with
        {
            Name = heading,
            Need = need,
            Synonyms = [Name, .. synonyms, .. Synonyms],
        };
}
