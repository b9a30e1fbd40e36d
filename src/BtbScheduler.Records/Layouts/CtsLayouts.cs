using System.Text.RegularExpressions;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>
/// The layouts of the raw tables of Britain's Cattle Tracing System (CTS). It has one row for each "on", or arrival,
/// and one for each "off", or departure.
/// </summary>
internal static partial class CtsLayouts
{
    private const string On = "on";
    private const string Off = "off";
    private const string Import = "import";
    private const string Live = "live";
    private const string Cancelled = "cancelled";

    private static readonly RecordField Location = new(11, "mov_loc_id", FieldType.Holding, Requirement.Value)
    {
        IsSerial = true,
    };

    private static readonly RecordField MovementType = new(12, "mov_movement_type", FieldType.Word, Requirement.Column)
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

    private static readonly RecordField Direction = new(13, "mov_direction", FieldType.Word)
    {
        Words = [On, Off],
        Decode = code =>
            code switch
            {
                "1" => On,
                "0" or "2" or "-1" => Off,
                _ => null,
            },
    };

    private static readonly RecordField Status = CancelledIf(14, "mov_current_status", "C", "D");
    private static readonly RecordField Audit = CancelledIf(15, "mov_aud_type", "D");
    private static readonly RecordField LocationType = PremisesTypes.MakeField(
        16,
        "loc_premises_type",
        "premises_type",
        "prem_type"
    );
    private static readonly RecordField Tag = new(17, "mov_reported_eartag", FieldType.Animal)
    {
        Synonyms = Headings.Animal,
    };

    /// <summary>The system's own number for an animal. Keepers mistype tags, so this says whose a row is.</summary>
    private static readonly RecordField Serial = new(18, "mov_ran_id", FieldType.Id) { IsSerial = true };

    /// <summary>
    /// Where an import came from. A country that we cannot name is a sender whose risk a row of areas can give.
    /// </summary>
    private static readonly RecordField Country = new(19, "mov_cry_id_import", FieldType.Holding)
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
    private static readonly RecordField BareIdentifier = new(6, "lid_identifier", FieldType.Herd);

    public static FileLayout Movements { get; } =
        new(
            Kind,
            Date.WithHeading("mov_movement_date", Requirement.Value),
            Id.WithHeading("mov_id", Requirement.Optional) with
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
            Adapt = AdaptMovement,
        };

    public static FileLayout Locations { get; } =
        new(
            PremisesRows.Kind,
            PremisesRows.Id.WithHeading("loc_id", Requirement.Value),
            PremisesRows.Type.WithHeading("loc_premises_type", Requirement.Column),
            PremisesRows.Cph
        )
        {
            Name = "CTS",
        };

    public static FileLayout Identifiers { get; } =
        new(
            PremisesRows.Kind,
            PremisesRows.Id.WithHeading("lid_loc_id", Requirement.Value),
            PremisesRows.Cph.WithHeading("lid_full_identifier", Requirement.Column, "lid_identifier"),
            BareIdentifier,
            PremisesRows.From.WithHeading("lid_effective_from_date", Requirement.Optional),
            PremisesRows.To,
            PremisesRows.Identifier
        )
        {
            Name = "CTS",
            Adapt = AdaptIdentifier,
        };

    /// <summary>Whether a file of movements has the premises types joined to it.</summary>
    public static bool GivesTypes(LayoutFit fit) => fit.Has(LocationType);

    /// <summary>
    /// Whether a column shows a table to be one of the three that are read, even if others are missing from it.
    /// </summary>
    public static bool IsKeyOfNeededTable(string column) =>
        column is "mov_id" or "mov_loc_id" or "loc_id" or "lid_id" or "lid_loc_id";

    /// <summary>Splits a subject that <see cref="Movements"/> gave into its two ids. Either may be empty.</summary>
    public static (string Serial, string Tag) Split(string subject)
    {
        int separator = subject.IndexOf('\n');
        return separator < 0 ? ("", subject) : (subject[..separator], subject[(separator + 1)..]);
    }

    private static RecordField CancelledIf(int slot, string name, params string[] codes) =>
        new(slot, name, FieldType.Word)
        {
            Words = [Live, Cancelled],
            Decode = code => codes.Contains(code) ? Cancelled : Live,
        };

    private static Rejection? AdaptIdentifier(RecordRow row)
    {
        string? written = row.Text(PremisesRows.Cph) ?? row.Text(BareIdentifier);
        string?[] candidates = [written, row.Text(BareIdentifier)];
        string? cph = Array.Find(candidates, id => id is not null && Cph.IsStandard(id));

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

    private static Rejection? AdaptMovement(RecordRow row)
    {
        string? type = TypeOfMovement(row);
        if (type is null)
        {
            return RowFault.MissingValue.Because(
                "neither mov_direction nor mov_movement_type says whether this is an on or an off"
            );
        }

        if (row[Serial] is null && row[Tag] is null)
        {
            return RowFault.MissingValue.Because("mov_ran_id and mov_reported_eartag are both empty");
        }

        // The subject holds both ids until the import has gathered the animal's rows and given it a name.
        row[Animal] = row[Serial] is null ? row[Tag] : $"{row[Serial]}\n{row[Tag]}";
        if (type is On or Birth)
        {
            row[To] = row[Location];
            row[ToType] = row[LocationType];
        }
        else
        {
            row[From] = row[Location];
            row[FromType] = row[LocationType];
        }

        if (type is On && row[MovementType] is Import && row[Country] is not null)
        {
            row[From] = row[Country];
            row[FromType] = PremisesTypes.External;
        }

        row[Event] = type is On or Off ? Move : type;
        row.GivenColumns |= From.Bit | To.Bit | FromType.Bit | ToType.Bit;
        if (row[Status] is Cancelled || row[Audit] is Cancelled)
        {
            row.Correction = Correction.Withdraw;
        }
        else if (row.Correction == Correction.None && row[Id] is not null)
        {
            row.Correction = Correction.Restate;
        }

        // A number of four digits says nothing of a location until other ids are seen to be CPHs.
        FileLayout.MarkFourDigits(row);
        return null;
    }

    /// <summary>Tells whether a row is a birth, a death, an on or an off; null if it does not say.</summary>
    private static string? TypeOfMovement(RecordRow row)
    {
        string? coded = row.Text(MovementType);
        return coded switch
        {
            Birth or Death => coded,
            Import => row.Text(Direction) ?? On,
            _ => row.Text(Direction) ?? coded,
        };
    }

    [GeneratedRegex("^([A-Z]{2}[- ]?)?[0-9]{1,4}$")]
    private static partial Regex SlaughterhouseNumber();
}
