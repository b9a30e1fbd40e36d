using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Rows;

/// <summary>The records of when each animal came to a holding and when it left.</summary>
internal static class StayRows
{
    public static readonly RecordField Animal = MovementRows.Animal with { Requirement = Requirement.Value };
    public static readonly RecordField Herd = HerdRows.Herd with { Slot = 1, Type = FieldType.Holding };

    public static readonly RecordField In = new(2, "date_in", FieldType.Date, Requirement.Value)
    {
        Synonyms = [.. Headings.Date("in", "on", "entry", "arrival", "arrived", "start"), "arrived"],
    };

    public static readonly RecordField Out = new(3, "date_out", FieldType.EndDate, Requirement.Column)
    {
        Synonyms = [.. Headings.Date("out", "off", "exit", "departure", "left", "end"), "left"],
    };

    public static readonly RecordField Entry = Cause(4, "entry", Birth, Move);
    public static readonly RecordField Exit = Cause(5, "exit", Move, Death, Slaughter);
    public static readonly RecordField Id = new(6, "record_id", FieldType.Id)
    {
        Synonyms = ["stay_id"],
        IsDetail = true,
    };

    public static readonly RecordKind Kind = new(
        code: 4,
        "stays",
        RecordGroup.Animals,
        Animal,
        Herd,
        In,
        Out,
        Entry,
        Exit,
        Id
    )
    {
        Feed = Feed.Movements,
        Topic = RecordTopic.Cattle,
        KeyFields = [Herd, In],
        CompleteAndCheck = row =>
            row.EndsBeforeItStarts(In, Out) ? RowFault.Impossible.Because("the stay ends before it starts") : null,
        CountSigns = CountSigns,
        AddToLife = AddToLife,
    };

    private static void CountSigns(RecordRow row, int weight)
    {
        HoldingSigns signs = HoldingSigns.Traced;
        if (row[Entry] is Birth)
        {
            signs |= HoldingSigns.Breeds;
        }

        if (row[Exit] is Move)
        {
            signs |= HoldingSigns.SendsOn;
        }

        row.Holding(Herd)!.CountSigns(signs, weight);
    }

    private static void AddToLife(Life life, RecordRow row, int source)
    {
        Place herd = row.Holding(Herd)!.Place!;
        MoveType entry = TypeOf(row.Text(Entry));
        MoveType exit = TypeOf(row.Text(Exit));
        life.Stays.Add(new ResolvedStay(herd, row.Day(In)!.Value, row.Day(Out), entry, exit, source));
    }

    /// <summary>Makes the field that says why a stay began, or why it ended.</summary>
    private static RecordField Cause(int slot, string name, params string[] words) =>
        new(slot, name, FieldType.Word)
        {
            Words = words,
            Default = Move,
            Decode = DecodeEvent,
            Synonyms = [name + "_type", name + "_reason"],
        };
}
