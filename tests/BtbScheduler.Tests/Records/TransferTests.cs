using BtbScheduler.Records.Storage;
using BtbScheduler.Tests.Worker.Harness;

namespace BtbScheduler.Tests.Records;

public class TransferTests : WorkspaceTests
{
    private static readonly string[] Questions =
    [
        "history --years 2002-2008",
        "imports",
        "quality --rows",
        "editions",
        "export 1",
        "overrides",
        "runs",
        "plan similar --year 2009",
    ];

    public TransferTests()
    {
        Work.Run("import", Workspace.Case("model/herd_years.csv"), Workspace.Case("residence/movements.csv"))
            .Succeeded();
        Work.Import("herd_id,date\nÉté 🐄,2008-01-01\nA,2008-01-01\nA,2007-01-01\nB,never");
        Work.Run("overrides set 66/001/0001 --every 1year --expires 2030-01-01 --reason dealer --author duty-vet")
            .Succeeded();
        Work.Run("plan similar --year 2009 --publish").Succeeded();
        Work.Run("worker --once --rules similar --year 2009 --iterations 12 --inbox ~/in --outbox ~/out").Succeeded();
    }

    [Fact]
    public void EveryTable_IsCopiedOrKnownToStayBehind() =>
        Assert.Equal(StoreCopy.Tables.Concat(["migrations", "parts"]).Order(), Work.Tables());

    [Fact]
    public void Copy_ToAFileAndBack_GivesTheSameRowsAndAnswers()
    {
        using Workspace file = new(onFile: true),
            back = new();

        Work.RunBare("copy", Work.Database, file.Database).Succeeded();
        file.Run("copy", back.Database).Succeeded();

        Assert.All([file, back], copy => Assert.Equal(Answers(Work), Answers(copy)));
        Assert.All(StoreCopy.Tables, table =>
            Assert.Equal(Work.Rows($"SELECT * FROM {table}"), back.Rows($"SELECT * FROM {table}"))
        );
        Assert.Equal("1,1,0,0", back.Counts("herd_id,date\nC,2008-01-01"));
    }

    [Fact]
    public void Copy_NeverReplacesRecords()
    {
        Work.Run("backup ~/b.db").Succeeded();
        Work.AssertRefused("copy ~/b.db", "holds records already");
        Work.AssertRefused("backup ~/b.db", "is there already");
        Assert.Contains("to itself", Work.Run("copy", Work.Database).Error);
    }

    [Fact]
    [Slow]
    public void BackupAndRestore_WorkWhileTheWorkerRuns()
    {
        using var worker = new HostedWorker(
            Work,
            HostedWorker.Options(Work) with
            {
                Cron = "* * * * * ?",
                Web = HostedWorker.AnyPort,
            }
        );
        string[] before = Work.Csv("history --years 2008");
        Work.Run("backup ~/b.db").Succeeded();
        Work.Import("herd_id,year,size,slaughtered\nlate,2008,5,0");
        worker.Until(() => worker.Get("/api/list?q=late").Body.Contains("\"total\":1"));

        string kept = Work.Run("restore ~/b.db").Succeeded().Error.Trim().Split("before is in ")[1].TrimEnd('.');

        Assert.Equal(before, Work.Csv("history --years 2008"));
        worker.UntilSucceeded(HostedWorker.Runs(Work, Run.Succeeded).Length + 1);
        Assert.Contains("\"total\":0", worker.Get("/api/list?q=late").Body);
        Assert.Contains("late", Work.RunBare("history", "--years", "2008", "--db", kept).Output);
        File.Delete(kept);
    }

    [Theory]
    [InlineData("", "missing or empty")]
    [InlineData("herd_id\nA\n", "cannot be restored")]
    public void FileThatIsNoBackup_IsRefused(string text, string expected)
    {
        Work.Write("b.db", text);
        Work.AssertRefused("restore ~/b.db", "b.db", expected);
    }

    [Fact]
    public void BackupThatIsCutShort_IsRefused()
    {
        Work.Run("backup ~/b.db").Succeeded();
        Work.Write("b.db", File.ReadAllBytes(Work.PathOf("b.db"))[..^9000]);
        Work.AssertRefused("restore ~/b.db", "b.db cannot be restored");
    }

    private static string[] Answers(Workspace work) => [.. Questions.SelectMany(question => work.Csv(question))];
}
