using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>
/// Movements as most tracing systems keep them: one row from the holding that is left, and one from the holding
/// reached.
/// </summary>
internal static class OnOffLayout
{
    private const string On = "on";
    private const string Off = "off";

    private static readonly RecordField Location = new(11, "location", FieldType.Holding, Requirement.Value)
    {
        Synonyms = ["location_id", "loc_id", "herd_id", "premises", "premises_id", "site", "site_id", .. Headings.Herd],
    };

    private static readonly RecordField Direction = new(12, "direction", FieldType.Word, Requirement.Value)
    {
        Words = [On, Off, Birth, Death, Slaughter],
        Decode = DecodeDirection,
        Synonyms = ["on_off", "in_out", "movement_direction", "move_direction", "type", .. Event.Synonyms],
    };

    /// <summary>Beside a direction, a type adds something only if it is a birth or an end.</summary>
    /// <remarks>It is not named "type", so that a file's only such column is left for the direction.</remarks>
    private static readonly RecordField Cause = Event with
    {
        Slot = 13,
        Name = "event_kind",
        Synonyms = [Event.Name, .. Event.Synonyms],
        Decode = code => DecodeEvent(code) ?? "",
    };

    private static readonly RecordField LocationType = PremisesTypes.MakeField(
        14,
        "premises_type",
        "prem_type",
        "location_type"
    );

    public static FileLayout Layout { get; } =
        new(Kind, Animal with { Requirement = Requirement.Value }, Date, Location, Direction, Cause, Id, LocationType)
        {
            Adapt = Adapt,
        };

    /// <summary>
    /// Whether the column that fits a direction holds directions. One headed "type" may hold anything.
    /// </summary>
    public static bool AreIn(Header header, LayoutFit fit)
    {
        int column = fit.ColumnOf(Direction);
        string[] cells = [.. header.FirstCells(column)];
        return cells.Length == 0
            ? header.Columns[column] == Direction.Name
            : Array.Exists(cells, cell => CellText.ReadWord(Direction, cell) is On or Off or Birth);
    }

    private static string? DecodeDirection(string code) =>
        code switch
        {
            "IN" or "ARRIVAL" or "ENTRY" or "MOVE ON" or "MOVE_ON" or "MOVEMENT ON" => On,
            "OUT" or "DEPARTURE" or "EXIT" or "MOVE OFF" or "MOVE_OFF" or "MOVEMENT OFF" => Off,
            // A word such as "sale" does not say which way the animal went.
            _ => DecodeEvent(code) is Move ? null : DecodeEvent(code),
        };

    private static Rejection? Adapt(RecordRow row)
    {
        string direction = row.Text(Direction)!;
        string type = direction is On or Off ? row.Text(Cause) ?? Move : direction;
        bool arrives = type is Birth or Stillbirth || (direction is On && type is not Death);
        if (arrives)
        {
            row[To] = row[Location];
            row[ToType] = row[LocationType];
        }
        else
        {
            row[From] = row[Location];
            row[FromType] = row[LocationType];
        }

        row[Event] = type;
        row.GivenColumns |= From.Bit | To.Bit | Event.Bit;
        return null;
    }
}
