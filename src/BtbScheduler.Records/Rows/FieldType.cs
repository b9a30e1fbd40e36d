namespace BtbScheduler.Records.Rows;

/// <summary>How a field's text is read and stored.</summary>
internal enum FieldType
{
    /// <summary>Text that is compared exactly.</summary>
    Id,

    /// <summary>An id that may be an ear tag.</summary>
    Animal,

    /// <summary>An id that may be a CPH (a British county/parish/holding number), kept as text.</summary>
    Herd,

    /// <summary>
    /// An id that may be a CPH, kept as a <see cref="KnownHolding"/> because millions of records repeat it.
    /// </summary>
    Holding,
    Text,

    /// <summary>One of the field's <see cref="RecordField.Words"/>.</summary>
    Word,
    Date,

    /// <summary>A date that closes a period. Databases write 9999-12-31 for one that is still open.</summary>
    EndDate,
    Year,
    Count,

    /// <summary>A count, which may also be written as yes for 1 or no for 0.</summary>
    CountOrFlag,
    Probability,

    /// <summary>All the columns that no other field takes, held together as one value.</summary>
    FurtherColumns,
}
