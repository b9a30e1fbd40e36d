using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The Animal and Plant Health Agency's extracts, which pair each off with its on, and give the market as a column.</summary>
internal static class Apha
{
    private static readonly Field IsBirth = new(11, "birth", FieldType.CountOrFlag) { Synonyms = ["is_birth"] };
    private static readonly Field IsDeath = new(12, "death", FieldType.CountOrFlag) { Synonyms = ["is_death"] };

    public static FileLayout Movements { get; } =
        new(
            Kind,
            Animal.Headed("eartag", Need.Value),
            Date.Headed("movement_date", Need.Value),
            From.Headed("off_cph", Need.Column),
            To.Headed("on_cph", Need.Column),
            Event,
            Via.Headed("trans_cph", Need.Optional),
            Id.Headed("movement_id", Need.Optional),
            FromType,
            ToType,
            ViaType.Headed("trans_prem_type", Need.Optional),
            IsBirth,
            IsDeath
        )
        {
            Name = "APHA",
            Adapt = Adapt,
        };

    private static Rejection? Adapt(Row row)
    {
        // Where the flags say no, an empty end is a holding that is not known, as in an import or an export.
        row[Event] ??= (row.Number(IsBirth), row.Number(IsDeath)) switch
        {
            (> 0, > 0) => Stillbirth,
            (> 0, _) => Birth,
            (_, > 0) => Death,
            _ when row.Gives(row[From] is null ? IsBirth : IsDeath) => Move,
            _ => null,
        };
        FileLayout.MarkFourDigits(row);
        return null;
    }
}
