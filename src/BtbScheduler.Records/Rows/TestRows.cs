using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>TB tests at herds.</summary>
internal static class TestRows
{
    public static readonly RecordField Date = new(1, "date", FieldType.Date, Requirement.Value)
    {
        Synonyms = Headings.Date("test", "tested", "fixedtest"),
    };

    public static readonly RecordField Type = new(2, "test_type", FieldType.Text)
    {
        Synonyms = ["test_code", "type_of_test", "type"],
    };

    public static readonly RecordField Animals = new(3, "animals", FieldType.Count)
    {
        Synonyms =
        [
            "animals_tested",
            "cattle_tested",
            "number_tested",
            "no_tested",
            "n_tested",
            "tested",
            "total_animals",
            "total_tested",
        ],
    };

    public static readonly RecordField Reactors = new(4, "reactors", FieldType.Count)
    {
        Synonyms =
        [
            "number_of_reactors",
            "no_of_reactors",
            "num_reactors",
            "n_reactors",
            "positives",
            "reactor",
            .. Headings.Reactors,
        ],
    };

    public static readonly RecordField Confirmed = new(5, "confirmed", FieldType.CountOrFlag)
    {
        Synonyms = ["number_confirmed"],
    };
    public static readonly RecordField Id = new(6, "record_id", FieldType.Id)
    {
        Synonyms = ["test_id"],
        IsDetail = true,
    };

    public static readonly RecordField Inconclusive = new(7, "inconclusive", FieldType.CountOrFlag)
    {
        Synonyms =
        [
            "inconclusives",
            "inconclusive_reactors",
            "number_inconclusive",
            "no_of_inconclusives",
            "irs",
            "ir",
            "total_inconclusive",
        ],
    };

    public static readonly RecordKind Kind = new(
        code: 7,
        "tests",
        RecordGroup.Tests,
        HerdRows.Herd,
        Date,
        Type,
        Animals,
        Reactors,
        Confirmed,
        Id,
        Inconclusive
    )
    {
        Feed = Feed.Tests,
        Topic = RecordTopic.Tb,
        KeyFields = [Date],
        ColumnsOfOtherKinds =
        [
            "animal_id",
            "from",
            "to",
            "count",
            "abattoir",
            "lesion",
            "size",
            "slaughtered",
            "kind",
            "start_date",
            "end_date",
            "direction",
        ],
        CompleteAndCheck = row =>
            row.Number(Reactors) > row.Number(Animals)
                ? RowFault.Impossible.Because("there are more reactors than animals")
                : null,
    };

    public static (HoldingId Herd, HerdTest Test) Read(RecordRow row)
    {
        var test = new HerdTest(row.Day(Date)!.Value, row.Text(Type), row.Number(Reactors), row.Number(Confirmed))
        {
            Animals = row.Number(Animals),
            Inconclusive = row.Number(Inconclusive),
        };
        return (new HoldingId(row.Subject), test);
    }
}
