using BtbScheduler.Planning;
using BtbScheduler.Records.Parsing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Importing;

/// <summary>The choices that hold for every file of one import.</summary>
internal sealed record ImportSettings(
    Strictness Strictness,
    ImportMode Mode,
    HoldingSpellings Spellings,
    DateTimeOffset Now
)
{
    /// <summary>The days of which the files are said to hold every record.</summary>
    public DateRange? Covers { get; init; }

    /// <summary>What a row does to an earlier record, unless the row itself says otherwise.</summary>
    public Correction DefaultCorrection =>
        Mode switch
        {
            ImportMode.Amend => Correction.Amend,
            ImportMode.Cancel => Correction.Cancel,
            _ => Correction.None,
        };
}
