using System.Text.RegularExpressions;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The raw tables of the Cattle Tracing System, which has one row for each on and each off.</summary>
internal static partial class Cts
{
    private const string On = "on",
        Off = "off",
        Import = "import",
        Live = "live",
        Cancelled = "cancelled";

    private static readonly Field Location = new(11, "mov_loc_id", FieldType.Holding, Need.Value) { IsSerial = true };

    private static readonly Field MovementType = new(12, "mov_movement_type", FieldType.Word, Need.Column)
    {
        Words = [Birth, Death, On, Off, Import],
        Decode = code =>
            code.PadLeft(2, '0') switch
            {
                "00" => Birth,
                "07" => Death,
                "01" or "05" => Import,
                "02" or "09" or "10" or "12" or "22" or "32" or "42" or "52" => On,
                "03" or "04" or "06" or "08" or "11" or "23" or "33" or "43" or "53" => Off,
                _ => "",
            },
    };

    private static readonly Field Direction = new(13, "mov_direction", FieldType.Word)
    {
        Words = [On, Off],
        Decode = code =>
            code == "1" ? On
            : code is "0" or "2" or "-1" ? Off
            : null,
    };

    private static readonly Field Status = CancelledIf(14, "mov_current_status", "C", "D");
    private static readonly Field Audit = CancelledIf(15, "mov_aud_type", "D");
    private static readonly Field LocationType = PremisesTypes.Field(
        16,
        "loc_premises_type",
        "premises_type",
        "prem_type"
    );
    private static readonly Field Tag = new(17, "mov_reported_eartag", FieldType.Animal) { Synonyms = Headings.Animal };

    /// <summary>The system's own number for an animal. Keepers mistype tags, so this says whose a row is.</summary>
    private static readonly Field Serial = new(18, "mov_ran_id", FieldType.Id) { IsSerial = true };

    /// <summary>Where an import came from. A country that we cannot name is a sender whose risk a row of areas can give.</summary>
    private static readonly Field Country = new(19, "mov_cry_id_import", FieldType.Holding)
    {
        IsSerial = true,
        Decode = code =>
            code switch
            {
                "159" => "IE",
                "134" => "NI",
                _ => code.All(char.IsAsciiDigit) ? $"country-{code}" : code,
            },
    };

    /// <summary>The identifier without the prefix that says what kind of location it is.</summary>
    private static readonly Field BareIdentifier = new(6, "lid_identifier", FieldType.Herd);

    public static FileLayout Movements { get; } =
        new(
            Kind,
            Date.Headed("mov_movement_date", Need.Value),
            Id.Headed("mov_id", Need.Optional) with
            {
                IsSerial = true,
            },
            Location,
            MovementType,
            Direction,
            Status,
            Audit,
            LocationType,
            Tag,
            Serial,
            Country
        )
        {
            Name = "CTS",
            Adapt = Adapt,
        };

    public static FileLayout Locations { get; } =
        new(
            PremisesRows.Kind,
            PremisesRows.Id.Headed("loc_id", Need.Value),
            PremisesRows.Type.Headed("loc_premises_type", Need.Column),
            PremisesRows.Cph
        )
        {
            Name = "CTS",
        };

    public static FileLayout Identifiers { get; } =
        new(
            PremisesRows.Kind,
            PremisesRows.Id.Headed("lid_loc_id", Need.Value),
            PremisesRows.Cph.Headed("lid_full_identifier", Need.Column, "lid_identifier"),
            BareIdentifier,
            PremisesRows.From.Headed("lid_effective_from_date", Need.Optional),
            PremisesRows.To,
            PremisesRows.Identifier
        )
        {
            Name = "CTS",
            Adapt = AdaptIdentifier,
        };

    /// <summary>Whether a file of movements has the premises types joined to it.</summary>
    public static bool GivesTypes(LayoutFit fit) => fit.Has(LocationType);

    /// <summary>Whether a column shows a table to be one of the three that are read, even if others are missing from it.</summary>
    public static bool IsKeyOfNeededTable(string column) =>
        column is "mov_id" or "mov_loc_id" or "loc_id" or "lid_id" or "lid_loc_id";

    /// <summary>The two ids in a subject that <see cref="Movements"/> gave. Either may be empty.</summary>
    public static (string Serial, string Tag) Split(string subject) =>
        subject.IndexOf('\n') is var join and >= 0 ? (subject[..join], subject[(join + 1)..]) : ("", subject);

    private static Field CancelledIf(int slot, string name, params string[] codes) =>
        new(slot, name, FieldType.Word)
        {
            Words = [Live, Cancelled],
            Decode = code => codes.Contains(code) ? Cancelled : Live,
        };

    private static Rejection? AdaptIdentifier(Row row)
    {
        string? written = row.Text(PremisesRows.Cph) ?? row.Text(BareIdentifier);
        string? cph = ((string?[])[written, row.Text(BareIdentifier)]).FirstOrDefault(id =>
            id is not null && Cph.IsStandard(id)
        );

        // A slaughterhouse's own number is left out, since it could be taken for another location's.
        if (cph is null && written is not null && !SlaughterhouseNumber().IsMatch(written) && !row.Removes)
        {
            return RowFault.MissingValue.Because(
                $"the identifier {Wording.Quote(written)} is not a CPH. Write it as 06/345/6789"
            );
        }

        row[PremisesRows.Cph] = cph;
        row[PremisesRows.Identifier] ??= written ?? "none";
        return null;
    }

    private static Rejection? Adapt(Row row)
    {
        string? coded = row.Text(MovementType) is Import ? On : row.Text(MovementType);
        string? type = coded is Birth or Death ? coded : row.Text(Direction) ?? coded;
        if (type is null || (row[Serial] ?? row[Tag]) is null)
        {
            return RowFault.MissingValue.Because(
                type is null
                    ? "neither mov_direction nor mov_movement_type says whether this is an on or an off"
                    : "mov_ran_id and mov_reported_eartag are both empty"
            );
        }

        bool arrives = type is On or Birth;
        row[Animal] = row[Serial] is null ? row[Tag] : $"{row[Serial]}\n{row[Tag]}";
        (row[arrives ? To : From], row[arrives ? ToType : FromType]) = (row[Location], row[LocationType]);
        if (type is On && row[MovementType] is Import && row[Country] is not null)
        {
            row[From] = row[Country];
            row[FromType] = PremisesTypes.External;
        }

        row[Event] = type is On or Off ? Move : type;
        row.Columns |= (1 << From.Slot) | (1 << To.Slot) | (1 << FromType.Slot) | (1 << ToType.Slot);
        row.Correction =
            row[Status] is Cancelled || row[Audit] is Cancelled ? Correction.Withdraw
            : row.Correction == Correction.None && row[Id] is not null ? Correction.Restate
            : row.Correction;

        // A number of four digits says nothing of a location until other ids are seen to be CPHs.
        FileLayout.MarkFourDigits(row);
        return null;
    }

    [GeneratedRegex("^([A-Z]{2}[- ]?)?[0-9]{1,4}$")]
    private static partial Regex SlaughterhouseNumber();
}
