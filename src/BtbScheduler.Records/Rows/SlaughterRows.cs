using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>Abattoirs' records.</summary>
internal static class SlaughterRows
{
    public static readonly Field Date = new(1, "date", FieldType.Date, Need.Value)
    {
        Synonyms = Headings.Date("slaughter", "slaughtered", "kill", "killed"),
    };

    public static readonly Field Herd = HerdRows.Herd with { Slot = 2, Type = FieldType.Holding, Need = Need.Optional };

    public static readonly Field Abattoir = new(3, "abattoir", FieldType.Holding)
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

    public static readonly Field Lesion = new(4, "lesion", FieldType.CountOrFlag)
    {
        Synonyms = ["lesions", "visible_lesions", "tb_lesion"],
    };

    public static readonly Field Id = new(5, "record_id", FieldType.Id) { IsDetail = true };

    /// <summary>Whether the laboratory found TB in the lesion.</summary>
    public static readonly Field Confirmed = new(6, "confirmed", FieldType.CountOrFlag)
    {
        Synonyms = ["lesion_confirmed", "tb_confirmed"],
    };

    public static readonly RecordKind Kind = new(
        5,
        "slaughter",
        Book.Animals,
        MovementRows.Animal with
        {
            Need = Need.Value,
        },
        Date,
        Herd,
        Abattoir,
        Lesion,
        Id,
        Confirmed
    )
    {
        Feed = Feed.Slaughter,
        Topic = Topic.Tb,
        NotWith = ["from", "to", "type", "direction", "movement_type", "date_in", "test_type", "reactors"],
        CountSigns = (row, weight) =>
        {
            row.Holding(Herd)?.Count(Signs.Traced, weight);
            row.Holding(Abattoir)?.Count(Signs.Traced | Signs.Kills, weight);
        },
        AddTo = (life, row, source) =>
            life.Steps.Add(
                new Step(
                    row.Day(Date)!.Value,
                    row.Holding(Herd)?.Place,
                    row.Holding(Abattoir)?.Place,
                    MoveType.Slaughter,
                    source
                )
                {
                    Origin = StepOrigin.AbattoirRecord,
                }
            ),
    };
}
