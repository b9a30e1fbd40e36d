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
        Assert.Equal(Work.Run("plan improved --year 2009 --exempt --format csv").Output, Read("out/improved-2009-exempt.csv"));
        Assert.Equal(
            Work.Run("evaluate similar --year 2009 --iterations 12 --format json").Output,
            Read("out/similar-2009-evaluation.json"));
        Assert.Equal(
            ["1,2026-06-15T12:00:00Z,similar,succeeded", "2,2026-06-15T12:00:00Z,improved,succeeded"],
            Work.Csv("runs").Select(row => string.Join(',', row.Split(',')[..4])));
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
        Assert.Equal((2, 5), (Directory.GetFiles(Work.PathOf("in/imported")).Length, Directory.GetFiles(Work.PathOf("out")).Length));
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
        Work.Write("r.yaml", "name: short\nlook_back: 1 year\nintervals: [{every: 1 year}]");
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
        Assert.Contains("written, but cannot be evaluated", Work.Run($"{Once} --year 2009 --rules annual --model ~/m.yaml").Error);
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

    private string Read(string name) => File.ReadAllText(Work.PathOf(name));

    private IEnumerable<string> Statuses() => Work.Json("runs").Select(run => run.GetProperty("status").GetString());
}
