using System.Text.Json;

namespace BtbScheduler.Tests.Cli;

public class CommandTests : WorkspaceTests
{
    public CommandTests()
    {
        Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();
        Work.Write("kept.db", "someone's store");
    }

    [Theory]
    [InlineData("history --years 2003", "herd_id year size slaughtered high_risk_animals high_risk_consignments")]
    [InlineData("assign improved --years 2002-2008", "herd_id points interval_months reasons")]
    [InlineData(
        "plan improved --year 2009",
        "herd_id interval_months window_start due_date status animals last_test reasons"
    )]
    [InlineData("plan improved --year 2009 --exempt", "herd_id interval_months status animals reasons")]
    [InlineData("explain 66/001/0001 improved", "herd_id section name condition values result points interval_months")]
    [InlineData(
        "compare similar --years 2002-2008 --iterations 12",
        "rule_set herd_tests cattle_tests false_positives detected "
            + "detected_low detected_high latent_last latent_mean verdict"
    )]
    [InlineData("rules list", "name look_back_years description source")]
    [InlineData("rules check similar", "rule_set file rules examples status")]
    [InlineData("rules facts", "fact type meaning")]
    public void Rows_HaveTheirKeysInEveryFormat(string line, string keys)
    {
        JsonElement[] rows = Work.Json(line);
        Assert.Empty(keys.Split(' ').Except(rows[0].EnumerateObject().Select(cell => cell.Name)));
        Assert.Equal(rows.Length, Work.Csv(line).Length);
        Assert.NotEmpty(Work.Run(line).Succeeded().Output);
    }

    [Theory]
    [InlineData("import ~/none.csv", "none.csv: no such file")]
    [InlineData("plan ~/none.yaml --year 2009", "none.yaml: no such file")]
    [InlineData("compare similar --years 2002-2008 --model ~/none.yaml", "none.yaml: no such file")]
    [InlineData("plan similer --year 2009", "Did you mean 'similar'?")]
    [InlineData("plan similar", "'--year' is required")]
    [InlineData("plan similar --year 2009 --as-of 2015-13-32", "--as-of: '2015-13-32' is not a date")]
    [InlineData("plan similar --year 2009 --as-of 2010-01-01", "leaves no day of 2009")]
    [InlineData("plan similar --year 2020", "outside the records, which cover 2002-2008", "try --year 2009")]
    [InlineData("plan similar --year 2009 --out ~/kept.db --format csv", "cannot write results to")]
    [InlineData("history --years 1990-1995", "--years 1990-1995 lies outside the records, which cover 2002-2008")]
    [InlineData("assign similar --years 2010-2012", "outside the records")]
    [InlineData("compare similar --years 2010-2012", "outside the records")]
    [InlineData("history --years 2008-2002", "Give the earlier first")]
    [InlineData("history --years 2003 --format xml", "Use table, csv, json, excel-csv, xlsx or geojson")]
    [InlineData("compare similar --years 2002-2008 --iteration 12", "Did you mean '--iterations'?")]
    [InlineData("compare similar --years 2002-2008 --iterations 0", "from 1 to")]
    [InlineData("explain 66/001/O001 similar", "Did you mean '66/001/0001'?")]
    [InlineData("histroy", "Did you mean 'history'?")]
    [InlineData("worker --rules similar --cron nightly", "is not a schedule")]
    [InlineData("worker --once --rules ~/none.yaml", "no such file")]
    public void BadInput_GetsOneMessageAndCode2(string line, params string[] expected) =>
        Work.AssertRefused(line, expected);

    [Theory]
    [InlineData("rules: [{name: a, when: herd_sise > 1}]", "line 3", "unknown fact 'herd_sise'")]
    [InlineData("name: twice", "line 3", "duplicate key 'name'")]
    [InlineData("examples: [{expect: never}]", "line 3", "expects never but gets 1 year")]
    public void FaultyRuleFile_GetsOneMessageAndCode2(string addition, params string[] expected)
    {
        Work.Write("r.yaml", "name: t\nintervals: [{every: 1 year}]\n" + addition);
        Work.AssertRefused("rules check ~/r.yaml", ["r.yaml", .. expected]);
    }

    // The herd slaughtered 7 of a total size of 331, and had high-risk animals in six years.
    [Fact]
    public void Explain_ShowsFactsConditionsPointsAndInterval()
    {
        string text = Work.Run("explain 67/001/0001 improved --year 2009").Succeeded().Output;
        Assert.Matches(@"high_risk_import_years > import_years +6 > 3 +yes", text);
        Assert.Matches(@"slaughter_fraction < low_slaughter +2\.1% < 25% +yes +1", text);
        Assert.Matches(@"2 years +points >= 2 +2 >= 2 +yes", text);
        Assert.Contains("Points: 2. The herd is tested every 2 years.", text);
    }

    [Fact]
    public void EveryHerd_IsListedWithinACycleOrExempt()
    {
        IEnumerable<JsonElement> listed = Enumerable
            .Range(2009, 4)
            .SelectMany(year => Work.Json($"plan similar --year {year} --as-of 2008-12-31"));
        JsonElement[] exempt = Work.Json("plan similar --year 2009 --exempt");

        // The worked case has 11.25 tests a year under 'similar': 45 of its 60 herds.
        Assert.Equal(15, exempt.Length);
        Assert.Equal(
            60,
            listed.Concat(exempt).Select(row => row.GetProperty("herd_id").GetString()).ToDictionary(id => id).Count
        );
    }

    [Fact]
    public void Out_WritesTheFormatOfItsEnding()
    {
        Assert.Empty(Work.Run("plan similar --year 2009 --out ~/lists/2009.csv").Succeeded().Output);
        Assert.Equal(
            Work.Run("plan similar --year 2009 --format csv").Output,
            File.ReadAllText(Work.PathOf("lists/2009.csv"))
        );
    }
}
