using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Rows;

/// <summary>Animals' times at holdings.</summary>
internal static class StayRows
{
    public static readonly Field Herd = HerdRows.Herd with { Slot = 1, Type = FieldType.Holding };

    public static readonly Field In = new(2, "date_in", FieldType.Date, Need.Value)
    {
        Synonyms = [.. Headings.Date("in", "on", "entry", "arrival", "arrived", "start"), "arrived"],
    };

    public static readonly Field Out = new(3, "date_out", FieldType.EndDate, Need.Column)
    {
        Synonyms = [.. Headings.Date("out", "off", "exit", "departure", "left", "end"), "left"],
    };

    public static readonly Field Entry = Cause(4, "entry", Birth, Move);
    public static readonly Field Exit = Cause(5, "exit", Move, Death, Slaughter);
    public static readonly Field Id = new(6, "record_id", FieldType.Id) { Synonyms = ["stay_id"], IsDetail = true };

    public static readonly RecordKind Kind = new(
        4,
        "stays",
        Book.Animals,
        Animal with
        {
            Need = Need.Value,
        },
        Herd,
        In,
        Out,
        Entry,
        Exit,
        Id
    )
    {
        Feed = Feed.Movements,
        Topic = Topic.Cattle,
        Key = [Herd, In],
        Settle = row =>
            row.Day(Out) < row.Day(In) ? RowFault.Impossible.Because("the stay ends before it starts") : null,
        CountSigns = (row, weight) =>
            row.Holding(Herd)!
                .Count(
                    Signs.Traced
                        | (row[Entry] is Birth ? Signs.Breeds : Signs.None)
                        | (row[Exit] is Move ? Signs.SendsOn : Signs.None),
                    weight
                ),
        AddTo = (life, row, source) =>
            life.Visits.Add(
                new Visit(
                    row.Holding(Herd)!.Place!,
                    row.Day(In)!.Value,
                    row.Day(Out),
                    TypeOf(row.Text(Entry)),
                    TypeOf(row.Text(Exit)),
                    source
                )
            ),
    };

    private static Field Cause(int slot, string name, params string[] words) =>
        new(slot, name, FieldType.Word)
        {
            Words = words,
            Default = Move,
            Decode = DecodeEvent,
            Synonyms = [name + "_type", name + "_reason"],
        };
}
