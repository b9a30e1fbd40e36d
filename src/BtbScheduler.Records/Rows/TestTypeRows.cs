using BtbScheduler.Planning.TbTests;
using BtbScheduler.Records.Importing;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Records.Rows;

/// <summary>The user's own rows for the table of test types.</summary>
internal static class TestTypeRows
{
    public static readonly RecordField Code = new(0, "test_type", FieldType.Id, Requirement.Value)
    {
        Synonyms = ["code", "test_code", "type"],
    };
    public static readonly RecordField Covers = new(1, "covers", FieldType.Word, Requirement.Value)
    {
        Words = ["herd", "animals"],
    };
    public static readonly RecordField LeastShare = new(2, "least_share", FieldType.Probability);

    public static readonly RecordKind Kind = new(
        code: 10,
        "test_types",
        RecordGroup.TestTypes,
        Code,
        Covers,
        LeastShare
    )
    {
        IsList = true,
        ColumnsOfOtherKinds = ["herd_id", "animal_id", "date"],
    };

    public static TestType Read(RecordRow row) =>
        new(row.Subject, Enum.Parse<TestCover>(row.Text(Covers)!, ignoreCase: true), (double?)row[LeastShare]);
}
