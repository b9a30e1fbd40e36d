using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>Abattoirs' records of the animals that they slaughtered and inspected.</summary>
internal static class SlaughterRows
{
    public static readonly RecordField Animal = MovementRows.Animal with { Requirement = Requirement.Value };
    public static readonly RecordField Date = new(1, "date", FieldType.Date, Requirement.Value)
    {
        Synonyms = Headings.Date("slaughter", "slaughtered", "kill", "killed"),
    };

    public static readonly RecordField Herd = HerdRows.Herd with
    {
        Slot = 2,
        Type = FieldType.Holding,
        Requirement = Requirement.Optional,
    };

    public static readonly RecordField Abattoir = new(3, "abattoir", FieldType.Holding)
    {
        Synonyms =
        [
            "abattoir_id",
            "abattoir_number",
            "slaughterhouse",
            "slaughterhouse_id",
            "plant",
            "plant_number",
            "plant_id",
        ],
    };

    public static readonly RecordField Lesion = new(4, "lesion", FieldType.CountOrFlag)
    {
        Synonyms = ["lesions", "visible_lesions", "tb_lesion"],
    };

    public static readonly RecordField Id = new(5, "record_id", FieldType.Id) { IsDetail = true };

    /// <summary>Whether the laboratory found TB in the lesion.</summary>
    public static readonly RecordField Confirmed = new(6, "confirmed", FieldType.CountOrFlag)
    {
        Synonyms = ["lesion_confirmed", "tb_confirmed"],
    };

    public static readonly RecordKind Kind = new(
        code: 5,
        "slaughter",
        RecordGroup.Animals,
        Animal,
        Date,
        Herd,
        Abattoir,
        Lesion,
        Id,
        Confirmed
    )
    {
        Feed = Feed.Slaughter,
        Topic = RecordTopic.Tb,
        ColumnsOfOtherKinds = ["from", "to", "type", "direction", "movement_type", "date_in", "test_type", "reactors"],
        CountSigns = CountSigns,
        AddToLife = AddToLife,
    };

    private static void CountSigns(RecordRow row, int weight)
    {
        row.Holding(Herd)?.CountSigns(HoldingSigns.Traced, weight);
        row.Holding(Abattoir)?.CountSigns(HoldingSigns.Traced | HoldingSigns.Kills, weight);
    }

    private static void AddToLife(Life life, RecordRow row, int source)
    {
        DateOnly day = row.Day(Date)!.Value;
        Place? herd = row.Holding(Herd)?.Place;
        Place? abattoir = row.Holding(Abattoir)?.Place;
        life.Steps.Add(
            new Step(day, herd, abattoir, MoveType.Slaughter, source) { Origin = StepOrigin.AbattoirRecord }
        );
    }
}
