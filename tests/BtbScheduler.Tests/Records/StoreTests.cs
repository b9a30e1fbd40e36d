using BtbScheduler.Records.Storage;

namespace BtbScheduler.Tests.Records;

public class StoreTests : WorkspaceTests
{
    [Fact]
    public void LaterFormat_IsRefusedUntouched()
    {
        Store.OpenOrCreate(Work.Database).Dispose();
        Work.Execute("INSERT INTO migrations VALUES (999, 'from the future')");
        Work.AssertRefused("runs", "has format 999", "Install a newer");
    }

    [Fact]
    public void OtherProgramsDatabase_IsRefusedUntouched()
    {
        Work.Execute("CREATE TABLE migrations (id TEXT)");
        Work.AssertRefused("runs", "another program's database");
    }

    [Fact]
    public void FileThatIsNoDatabase_IsRefusedUntouched()
    {
        using var work = new Workspace(onFile: true);
        work.Write("btb.db", "herd_id\nA\n");
        work.AssertRefused("runs", "is not a store");
    }

    [Fact]
    public void MissingStore_IsNotCreatedByReading() =>
        Work.AssertRefused("history --years 2003", "there is no store", "btb import");

    [Fact]
    public void MissingFile_CreatesNoStore() => Work.AssertRefused("import ~/none.csv", "no such file");
}
