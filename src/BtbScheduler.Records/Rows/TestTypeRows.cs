using BtbScheduler.Planning.History;
using BtbScheduler.Records.Importing;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Records.Rows;

/// <summary>The user's own rows for the table of test types.</summary>
internal static class TestTypeRows
{
    public static readonly Field Code = new(0, "test_type", FieldType.Id, Need.Value)
    {
        Synonyms = ["code", "test_code", "type"],
    };
    public static readonly Field Covers = new(1, "covers", FieldType.Word, Need.Value) { Words = ["herd", "animals"] };
    public static readonly Field LeastShare = new(2, "least_share", FieldType.Probability);

    public static readonly RecordKind Kind = new(10, "test_types", Book.TestTypes, Code, Covers, LeastShare)
    {
        IsList = true,
        NotWith = ["herd_id", "animal_id", "date"],
    };

    public static TestType Read(Row row) =>
        new(row.Subject, Enum.Parse<TestCover>(row.Text(Covers)!, ignoreCase: true), (double?)row[LeastShare]);
}
