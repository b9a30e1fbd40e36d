using System.Text.Json;
using BtbScheduler.Worker;
using BtbScheduler.Worker.Settings;

namespace BtbScheduler.Tests.Worker;

public class SettingsTests : WorkspaceTests
{
    [Fact]
    public void Flag_StandsOverVariable_OverPlan_OverFile()
    {
        string file = Work.Write(
            "etc/btb.yaml",
            """
            {seed: 1, iterations: 1, year: 2001, cron: 1 1 * * *, inbox: arrivals,
             plans: [{rules: mine.yaml, iterations: 2, year: 2002, cron: 2 2 * * *}, {rules: similar}]}
            """
        );
        (Work.Variables["BTB_ITERATIONS"], Work.Variables["BTB_YEAR"]) = ("3", "2003");

        WorkerOptions read = WorkerSettings.Read(
            file,
            Work.Variables.GetValueOrDefault,
            Setting.All.Where(each => each.Key == "year").ToDictionary(each => each, _ => "2004"),
            []
        );

        Assert.Equal(
            [(Work.PathOf("etc/mine.yaml"), 1, "0 2 2", 3, 2004), ("similar", 1, "0 1 1", 3, 2004)],
            read.Plans.Select(plan => (plan.Rules[0], plan.Seed, plan.Cron[..5], plan.Iterations, plan.Year.Value))
        );
        Assert.Equal(Work.PathOf("etc/arrivals"), read.Inbox);
    }

    [Fact]
    public void Check_SaysWhenEachPlanIsNext_AndCreatesNothing()
    {
        Work.Write(
            "btb.yaml",
            "time_zone: Europe/London\nplans: [{rules: similar}, {name: weekly, rules: annual, cron: 0 5 * * SAT}]"
        );
        Assert.Equal(
            "similar: next at 2026-06-16 04:30 in Europe/London\nweekly: next at 2026-06-20 05:00 in Europe/London\n",
            Work.Run("worker --check --settings ~/btb.yaml").Succeeded().Output
        );
        Assert.Single(Directory.GetFileSystemEntries(Work.Folder));
    }

    [Theory]
    [InlineData("time_zone: Europe/Londn", "line 2", "Did you mean 'Europe/London'?")]
    [InlineData("keep_run: 3d", "line 2", "keep_runs")]
    [InlineData("keep_runs: 30", "line 2", "400 days")]
    [InlineData("keep_runs: 0", "line 2", "400 days")]
    [InlineData("cron: 0 0 30 2 *", "never comes")]
    [InlineData("targets: {verdict: splendid}", "line 2", "splendid")]
    [InlineData("listen: somewhere", "line 2", "no address")]
    [InlineData("listen: https://127.0.0.1:8642", "--certificate")]
    [InlineData("model: none.yaml", "none.yaml", "no such file")]
    [InlineData("outbox: inbox", "one folder")]
    public void FaultySetting_IsRefusedAtStart(string line, params string[] expected)
    {
        Work.Write("btb.yaml", $"plans: [{{rules: similar}}]\n{line}");
        Work.AssertRefused("worker --check --settings ~/btb.yaml", expected);
    }

    [Theory]
    [InlineData("", "has no plan")]
    [InlineData("plans: [{rules: similar}, {rules: annual, name: Similar}]", "have one name")]
    [InlineData("plans: [{rules: similar, name: ' '}]", "name")]
    [InlineData("plans: [{rules: similar, inbox: x}]", "inbox")]
    [InlineData("plans: [{name: a}]", "rules")]
    public void FaultyPlans_AreRefusedAtStart(string text, string expected)
    {
        Work.Write("btb.yaml", $"seed: 1\n{text}");
        Work.AssertRefused("worker --check --settings ~/btb.yaml", expected);
    }

    [Theory]
    [InlineData("BTB_TOKEN", "s3cret")]
    [InlineData("BTB_WEBHOOK", "hooks.example/s3cret")]
    public void FaultySecret_IsNamedAndNotShown(string variable, string value)
    {
        Work.Variables[variable] = value;
        Work.AssertRefused("worker --check --rules similar", variable);
        Assert.DoesNotContain("s3cret", Work.Run("worker --check --rules similar").Error);
    }

    [Fact]
    public void JsonLog_HasAnObjectOnEachLine()
    {
        Work.Write("in/years.csv", File.ReadAllText(Workspace.Case("model/herd_years.csv")));
        string log = Work.Run(
                "worker --once --rules similar --year 2009 --inbox ~/in --outbox ~/out --settle 0 --log json"
            )
            .Succeeded()
            .Error;
        JsonElement imported = log.TrimEnd()
            .Split('\n')
            .Select(line => JsonElement.Parse(line))
            .Single(entry => entry.GetProperty("event").GetString() == "imported");
        Assert.Equal(
            ("info", 420),
            (imported.GetProperty("level").GetString(), imported.GetProperty("added").GetInt32())
        );
    }

    [Fact]
    public void Init_LaysOutAFolderThatWorks_AndReplacesNothing()
    {
        Work.Write("w/model.yaml", "# mine");
        Assert.Contains("kept  model.yaml", Work.RunBare("init", "~/w", "--sample").Succeeded().Output);

        Assert.All(Work.Column("import ~/w/templates", "rows"), rows => Assert.Equal("0", rows));
        Work.Run("import ~/w/sample").Succeeded();
        Work.Run("worker --once --settings ~/w/btb.yaml --year 2026").Succeeded();

        Assert.True(File.Exists(Work.PathOf("w/outbox/my-policy-2026-list.csv")));
        Assert.Contains(
            $"WorkingDirectory={Work.PathOf("w")}\n",
            File.ReadAllText(Work.PathOf("w/btb-worker.service"))
        );
        Assert.Equal("# mine", File.ReadAllText(Work.PathOf("w/model.yaml")));
    }
}
