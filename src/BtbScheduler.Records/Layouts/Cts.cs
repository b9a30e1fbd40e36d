using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The raw tables of the Cattle Tracing System, which has one row for each on and each off.</summary>
internal static class Cts
{
    private const string On = "on", Off = "off", Live = "live", Cancelled = "cancelled";

    private static readonly Field Location = new(11, "mov_loc_id", FieldType.Holding, Need.Value) { IsSerial = true };

    private static readonly Field MovementType = new(12, "mov_movement_type", FieldType.Word, Need.Column)
    {
        Words = [Birth, Death, On, Off],
        Decode = code => code.PadLeft(2, '0') switch
        {
            "00" => Birth,
            "07" => Death,
            "01" or "02" or "05" or "09" or "10" or "12" or "22" or "32" or "42" or "52" => On,
            "03" or "04" or "06" or "08" or "11" or "23" or "33" or "43" or "53" => Off,
            _ => "",
        },
    };

    private static readonly Field Direction = new(13, "mov_direction", FieldType.Word)
    {
        Words = [On, Off],
        Decode = code => code == "1" ? On : code is "0" or "2" or "-1" ? Off : null,
    };

    private static readonly Field Status = CancelledIf(14, "mov_current_status", "C", "D");
    private static readonly Field Audit = CancelledIf(15, "mov_aud_type", "D");
    private static readonly Field LocationType = PremisesTypes.Field(16, "loc_premises_type", "premises_type", "prem_type");
    private static readonly Field Tag = new(17, "mov_reported_eartag", FieldType.Animal) { Synonyms = Headings.Animal };

    /// <summary>The system's own number for an animal. Keepers mistype tags, so this says whose a row is.</summary>
    private static readonly Field Serial = new(18, "mov_ran_id", FieldType.Id) { IsSerial = true };

    public static FileLayout Movements { get; } = new(
        Kind,
        Date.Headed("mov_movement_date", Need.Value),
        Id.Headed("mov_id", Need.Optional) with { IsSerial = true },
        Location,
        MovementType,
        Direction,
        Status,
        Audit,
        LocationType,
        Tag,
        Serial)
    {
        Name = "CTS",
        Adapt = Adapt,
    };

    public static FileLayout Locations { get; } = new(
        PremisesRows.Kind,
        PremisesRows.Id.Headed("loc_id", Need.Value),
        PremisesRows.Type.Headed("loc_premises_type", Need.Column),
        PremisesRows.Cph)
    {
        Name = "CTS",
    };

    public static FileLayout Identifiers { get; } = new(
        PremisesRows.Kind,
        PremisesRows.Id.Headed("lid_loc_id", Need.Value),
        PremisesRows.Cph.Headed("lid_full_identifier", Need.Column, "lid_identifier"),
        PremisesRows.From.Headed("lid_effective_from_date", Need.Optional))
    {
        Name = "CTS",
        Adapt = row =>
        {
            // A slaughterhouse's own number could be taken for another location's.
            row[PremisesRows.Cph] = row.Text(PremisesRows.Cph) is { } id && Cph.IsStandard(id) ? id : null;
            return null;
        },
    };

    /// <summary>Whether a file of movements has the premises types joined to it.</summary>
    public static bool GivesTypes(LayoutFit fit) => fit.Has(LocationType);

    /// <summary>The two ids in a subject that <see cref="Movements"/> gave. Either may be empty.</summary>
    public static (string Serial, string Tag) Split(string subject) =>
        subject.IndexOf('\n') is var join and >= 0 ? (subject[..join], subject[(join + 1)..]) : ("", subject);

    private static Field CancelledIf(int slot, string name, params string[] codes) =>
        new(slot, name, FieldType.Word) { Words = [Live, Cancelled], Decode = code => codes.Contains(code) ? Cancelled : Live };

    private static Rejection? Adapt(Row row)
    {
        string? type = row.Text(MovementType) is Birth or Death ? row.Text(MovementType) : row.Text(Direction) ?? row.Text(MovementType);
        if (type is null || (row[Serial] ?? row[Tag]) is null)
        {
            return RowFault.MissingValue.Because(type is null
                ? "neither mov_direction nor mov_movement_type says whether this is an on or an off"
                : "mov_ran_id and mov_reported_eartag are both empty");
        }

        bool arrives = type is On or Birth;
        row[Animal] = row[Serial] is null ? row[Tag] : $"{row[Serial]}\n{row[Tag]}";
        (row[arrives ? To : From], row[arrives ? ToType : FromType]) = (row[Location], row[LocationType]);
        row[Event] = type is On or Off ? Move : type;
        row.Columns |= (1 << From.Slot) | (1 << To.Slot) | (1 << FromType.Slot) | (1 << ToType.Slot);
        row.Correction = row[Status] is Cancelled || row[Audit] is Cancelled ? Correction.Withdraw
            : row.Correction == Correction.None && row[Id] is not null ? Correction.Restate
            : row.Correction;

        // A number of four digits says nothing of a location until other ids are seen to be CPHs.
        FileLayout.MarkFourDigits(row);
        return null;
    }
}
