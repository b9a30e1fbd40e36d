namespace BtbScheduler.Tests.Records;

/// <summary>The release that wrote format 4 misread these files. Importing them again mends its store.</summary>
public class MendingTests : WorkspaceTests
{
    private static readonly string[] Files = [.. Directory.GetFiles(Workspace.Case("stores/misread"), "*.?sv").Order()];

    public MendingTests()
    {
        using var old = new Workspace(onFile: true);
        File.Copy(Workspace.Case("stores/misread/format-4.sqlite"), old.Database);
        if (Work.IsOnServer)
        {
            Work.Run("restore", old.Database).Succeeded();
        }
        else
        {
            File.Move(old.Database, Work.Database);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OriginalFiles_MendTheStore_InOneImportOrInSeveral(bool isOneImport)
    {
        string[][] imports = isOneImport ? [Files] : [.. Files.Reverse().Chunk(1)];
        foreach (string[] files in imports)
        {
            Work.Run("import", files).Succeeded();
        }

        AssertMended();
        Work.Run("rebuild").Succeeded();
        AssertMended();
    }

    [Fact]
    public void MendedFiles_AddNothingWhenTheyComeAgain_AndCanBeUndone()
    {
        Work.Run("import", Files).Succeeded();
        Outcome again = Work.Run("import", Files).Succeeded();
        Assert.DoesNotContain("read again", again.Error);
        AssertMended();

        Work.Run("imports undo 5").Succeeded();
        Assert.Equal(["70/001/0001", "70/001/0003"], Work.Column("incidents --as-of 2025-12-31", "herd_id"));
    }

    private void AssertMended()
    {
        Assert.Equal(8, Work.Csv("imports").Length);

        // Two equal batches of 15; and one animal from Ireland, with one from common land in Devon.
        Assert.Equal(["70/001/0001,2025,30,2,0,0", "70/001/0002,2025,0,0,2,2"], Work.Csv("history --years 2025")[..2]);

        // Two herds had reactors, and a later file corrected the second to none.
        Assert.Equal(["70/001/0001"], Work.Column("incidents --as-of 2025-12-31", "herd_id"));

        // The others are a closed herd, a flock of sheep, and a herd that only a file of tests names.
        Assert.Equal(
            ["70/001/0001", "70/001/0002", "70/001/0003"],
            Work.Column("plan annual --year 2026 --as-of 2025-12-31", "herd_id").Distinct().Order()
        );
    }
}
