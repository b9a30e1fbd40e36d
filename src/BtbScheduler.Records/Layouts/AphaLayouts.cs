using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>
/// The Animal and Plant Health Agency's extracts, which pair each off with its on, and give the market as a column.
/// </summary>
internal static class AphaLayouts
{
    private static readonly RecordField IsBirth = new(11, "birth", FieldType.CountOrFlag) { Synonyms = ["is_birth"] };
    private static readonly RecordField IsDeath = new(12, "death", FieldType.CountOrFlag) { Synonyms = ["is_death"] };

    public static FileLayout Movements { get; } =
        new(
            Kind,
            Animal.WithHeading("eartag", Requirement.Value),
            Date.WithHeading("movement_date", Requirement.Value),
            From.WithHeading("off_cph", Requirement.Column),
            To.WithHeading("on_cph", Requirement.Column),
            Event,
            Via.WithHeading("trans_cph", Requirement.Optional),
            Id.WithHeading("movement_id", Requirement.Optional),
            FromType,
            ToType,
            ViaType.WithHeading("trans_prem_type", Requirement.Optional),
            IsBirth,
            IsDeath
        )
        {
            Name = "APHA",
            Adapt = Adapt,
        };

    private static Rejection? Adapt(RecordRow row)
    {
        row[Event] ??= EventFromFlags(row);
        FileLayout.MarkFourDigits(row);
        return null;
    }

    /// <summary>
    /// Tells what happened from the flags for birth and death; null where the file has no flag that could say.
    /// </summary>
    private static string? EventFromFlags(RecordRow row)
    {
        bool isBirth = row.Number(IsBirth) > 0;
        bool isDeath = row.Number(IsDeath) > 0;
        if (isBirth)
        {
            return isDeath ? Stillbirth : Birth;
        }

        if (isDeath)
        {
            return Death;
        }

        // Where the flag says no, an empty end is a holding that is not known, as in an import or an export.
        RecordField flagOfEmptyEnd = row[From] is null ? IsBirth : IsDeath;
        return row.Gives(flagOfEmptyEnd) ? Move : null;
    }
}
