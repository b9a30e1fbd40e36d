using System.Text.Json;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Tests.Worker;

public class NightTests : WorkspaceTests
{
    private const string Once = "worker --once --inbox ~/in --outbox ~/out --iterations 12 --settle 0";

    public NightTests() => Work.Write("in/years.csv", File.ReadAllText(Workspace.Case("model/herd_years.csv")));

    [Fact]
    public void Once_ImportsPlansEvaluatesAndRecords()
    {
        Work.Run($"{Once} --year 2009 --rules similar improved").Succeeded();

        Assert.Equal(Work.Run("plan similar --year 2009 --format csv").Output, Read("out/similar-2009-list.csv"));
        Assert.Equal(
            Work.Run("plan improved --year 2009 --exempt --format csv").Output,
            Read("out/improved-2009-exempt.csv")
        );
        Assert.Equal(
            Work.Run("evaluate similar --year 2009 --iterations 12 --format json").Output,
            Read("out/similar-2009-evaluation.json")
        );
        Assert.Equal(
            ["1,2026-06-15T12:00:00Z,similar,succeeded", "2,2026-06-15T12:00:00Z,improved,succeeded"],
            Work.Csv("runs").Select(row => string.Join(',', row.Split(',')[..4]))
        );
        Assert.Empty(Directory.GetFiles(Work.PathOf("in")));
        Assert.True(File.Exists(Work.PathOf("in/imported/years.csv")));
    }

    [Fact]
    public void SecondNightWithTheSameFile_ChangesNothingAndKeepsBothCopies()
    {
        Work.Run($"{Once} --year 2009 --rules similar").Succeeded();
        string list = Read("out/similar-2009-list.csv");
        Work.Write("in/years.csv", Read("in/imported/years.csv"));

        Assert.Contains("0 added, 420 duplicates", Work.Run($"{Once} --year 2009 --rules similar").Succeeded().Error);

        Assert.Equal(list, Read("out/similar-2009-list.csv"));
        Assert.Equal(
            (2, 7),
            (Directory.GetFiles(Work.PathOf("in/imported")).Length, Directory.GetFiles(Work.PathOf("out")).Length)
        );
    }

    [Fact]
    public void BadFile_IsSetAsideWhileTheRestGoOn()
    {
        Work.Write("in/bad.csv", "herd_id,date\nA,2015-13-32");
        JsonElement run = Work.Json($"{Once} --year 2009 --rules similar")[0];
        Assert.Contains("2015-13-32", Read("in/rejected/bad.csv.reason.txt"));
        Assert.Contains("2015-13-32", run.GetProperty("message").GetString());
    }

    [Fact]
    public void Map_AppliesOnlyToFilesWithItsColumns()
    {
        Work.Write("map.yaml", "as: tests\ncolumns: {herd_id: farm, date: day}");
        Work.Write("in/visits.csv", "farm,day\n67/001/0001,2008-05-10");
        Work.Run($"{Once} --year 2009 --rules annual --map ~/map.yaml").Succeeded();
        Assert.Contains("67/001/0001,12,2009-03-11,2009-05-10,due,50,", Read("out/annual-2009-list.csv"));
    }

    [Fact]
    public void RuleThatReadsAWaitingRegister_RunsAndKeepsItsFilesInTheOutbox()
    {
        Work.Write("in/herds.csv", "herd_id,organic\n66/001/0001,yes\n67/001/0001,no");
        Work.Write("r.yaml", "name: ../mine\nintervals: [{when: organic, every: 1 year}, {every: never}]");
        Work.Run($"{Once} --year 2009 --rules ~/r.yaml").Succeeded();
        Assert.StartsWith("66/001/0001,12,", Read("out/---mine-2009-list.csv").Split('\n')[1]);
    }

    [Theory]
    [InlineData(2030, 2031)]
    [InlineData(2040, 2029)]
    public void NoYearGiven_PlansTheNextThatTheRecordsAllow(int now, int planned)
    {
        Work.Write("in/years.csv", "herd_id,year,size,slaughtered\nA,2027,9,0\nA,2028,9,0");
        Work.Clock.SetUtcNow(new DateTimeOffset(now, 3, 1, 0, 0, 0, TimeSpan.Zero));
        Assert.Equal(planned, Work.Json($"{Once} --rules annual")[0].GetProperty("year").GetInt32());
    }

    [Fact]
    public void OneRuleSetFailing_LetsTheOthersRun()
    {
        Work.Write(
            "r.yaml",
            "name: short\nlook_back: 1 year\nintervals: [{when: herd_size < 5, every: never}, {every: 1 year}]"
        );
        Assert.Equal(2, Work.Run($"{Once} --year 2011 --rules ~/r.yaml annual").Code);
        Assert.Equal(["failed", "succeeded"], Statuses());
        Assert.Contains("outside the records", Work.Run("runs").Output);
    }

    [Fact]
    public void LookBackOfOneYear_IsStillEvaluated() =>
        Assert.Equal("improved", Work.Json($"{Once} --year 2003 --rules annual")[0].GetProperty("verdict").GetString());

    [Fact]
    public void RecordsTooThinForTheModel_StillGiveAList()
    {
        Work.Write("m.yaml", "introduction: fitted");
        Assert.Contains(
            "written, but cannot be evaluated",
            Work.Run($"{Once} --year 2009 --rules annual --model ~/m.yaml").Error
        );
        Assert.Equal(61, File.ReadAllLines(Work.PathOf("out/annual-2009-list.csv")).Length);
        Assert.Equal(["failed"], Statuses());
    }

    [Fact]
    public void RunOfAKilledWorker_IsMarkedFailed()
    {
        using (var store = Store.OpenOrCreate(Work.Database))
        {
            store.Runs.Start(Work.Clock.GetUtcNow(), "similar", Work.Clock.GetUtcNow());
        }

        Work.Run($"{Once} --year 2009 --rules similar").Succeeded();
        Assert.Equal(["failed", "succeeded"], Statuses());
    }

    [Fact]
    public async Task FileStillBeingWritten_IsWaitedFor()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() || OperatingSystem.IsWindows(),
            "Elsewhere only its changing shows it."
        );
        Task<Outcome> night;
        using (var sender = new StreamWriter(Work.PathOf("in/a-slow.csv")) { AutoFlush = true })
        {
            sender.Write("herd_id,year,size,slaughtered\nslow,2008,12,1");
            night = Task.Run(() => Work.Run($"{Once} --year 2009 --rules annual"));
            Wait.Until(() => Work.Tables().Contains("runs") && Work.Csv("runs") is [_], () => "The run never began.");
            await Task.Delay(500, TestContext.Current.CancellationToken);
            sender.Write("0\n");
        }

        (await night).Succeeded();
        Assert.Contains("slow,2008,12,10,,", Work.Csv("history --years 2008"));
    }

    [Fact]
    public void FileThatIsTooNew_IsLeftForTheNextRun()
    {
        File.SetLastWriteTimeUtc(Work.PathOf("in/years.csv"), DateTime.UtcNow.AddHours(-2));
        Work.Write("in/a-new.csv", "herd_id,year,size,slaughtered\nnew,2008,1");

        Outcome night = Work.Run($"{Once.Replace("settle 0", "settle 1h")} --year 2009 --rules annual --inbox-wait 0")
            .Succeeded();

        Assert.Contains("a-new.csv is still being written", night.Error);
        Assert.Equal([Work.PathOf("in/a-new.csv")], Directory.GetFiles(Work.PathOf("in")));
    }

    [Fact]
    public void Run_RecordsWhatChangedSinceTheLast()
    {
        const string night = $"{Once} --year 2026 --rules ~/r.yaml";
        File.Delete(Work.PathOf("in/years.csv"));
        Work.Write(
            "r.yaml",
            "name: t\nlook_back: 1 year\nintervals: [{when: herd_size > 50, every: 1 year}, {every: never}]"
        );
        Work.Import("herd_id,year,size,slaughtered\nA,2025,10,0\nB,2025,40,0\nC,2025,90,0");
        Work.Import("herd_id,date\nB,2020-03-01\nC,2025-06-01");
        Work.Run(night).Succeeded();
        Work.Write(
            "r.yaml",
            "name: t\nlook_back: 1 year\nintervals: [{when: "
                + "herd_size > 5 and herd_size != 10, every: 1 year}, {every: never}]"
        );
        Work.Write("in/new.csv", "herd_id,year,size,slaughtered\nD,2025,2,0");

        JsonElement[] runs = [Work.Json("runs")[0], Work.Json(night)[0]];

        Assert.Equal(["B,interval,0,12", "B,overdue,0,12", "D,new,,0"], Work.Csv("runs --changes 2"));
        Assert.Equal(
            (1, 1),
            (runs[1].GetProperty("intervals_changed").GetInt32(), runs[1].GetProperty("newly_overdue").GetInt32())
        );
        Assert.Equal(runs[0].GetProperty("verdict").GetString(), runs[1].GetProperty("verdict_before").GetString());
    }

    [Fact]
    public void OldRuns_ArePruned_AndEditionsNever()
    {
        Work.Run($"{Once} --year 2009 --rules similar annual").Succeeded();
        Work.Run("plan similar --year 2009 --publish").Succeeded();
        string[] edition = Work.Csv("export 1");
        for (int night = 0; night < 3; night++)
        {
            Work.Clock.Advance(TimeSpan.FromDays(20));
            Work.Run($"{Once} --year 2009 --rules similar --keep-runs 30d").Succeeded();
        }

        // Run 2 is the last good one of its plan.
        Assert.Equal(["2", "4", "5"], Work.Column("runs", "run_id"));
        Assert.Equal(edition, Work.Csv("export 1"));
    }

    private string Read(string name) => File.ReadAllText(Work.PathOf(name));

    private IEnumerable<string> Statuses() => Work.Json("runs").Select(run => run.GetProperty("status").GetString());
}
