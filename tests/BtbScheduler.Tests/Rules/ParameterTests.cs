using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Tests.Rules;

/// <summary>Dates in force, extending, trial values and assumptions.</summary>
public class ParameterTests : WorkspaceTests
{
    private const string Dated = """
        name: dated
        look_back: 20 years
        parameters:
          small: {from: {2012-01-01: 20, 2017-01-01: 50}}
          usual: {value: 4 years, from: {2020-07-01: 1 year}}
        intervals: [{when: herd_size < small, every: never}, {every: usual}]
        examples:
          - {on: 2016-12-31, facts: {herd_size: 30}, expect: 4 years}
          - {on: 2017-01-01, facts: {herd_size: 30}, expect: never}
          - {facts: {herd_size: 50}, expect: 1 year}
        """;

    public ParameterTests()
    {
        Work.Write("law/dated.yaml", Dated);
        Work.Import(
            "herd_id,year,size,slaughtered\n"
                + string.Concat(Enumerable.Range(2005, 16).Select(year => $"A,{year},30,9\nB,{year},60,0\n"))
        );
    }

    [Theory]
    [InlineData("A", "--year 2016", "48")]
    [InlineData("A", "--year 2017", "0")]
    [InlineData("A", "--years 2005-2016", "0")]
    [InlineData("A", "--year 2017 --set small=10", "48")]
    [InlineData("B", "--year 2020", "48")]
    [InlineData("B", "--year 2020 --as-of 2020-06-30", "12")]
    [InlineData("B", "--year 2021", "12")]
    public void OneFile_GivesEachYearItsOwnLaw(string herd, string options, string months) =>
        Assert.Equal(months, Work.Column($"explain {herd} ~/law/dated.yaml {options}", "interval_months")[^1]);

    [Fact]
    public void DatedFile_IsCheckedAndWarnsOfAChangeInMidYear()
    {
        Assert.Empty(Work.Run("rules check ~/law/dated.yaml --strict").Succeeded().Error);
        Assert.Contains("changes on 2020-07-01", Work.Run("plan ~/law/dated.yaml --year 2020").Error);
        Work.AssertRefused("plan ~/law/dated.yaml --year 2011", "line 4: 'small' has no value on 2011-01-01");
    }

    [Theory]
    [InlineData("small: 10", "48 48")]
    [InlineData("small: {from: {2019-01-01: 10}}", "0 48")]
    public void Extension_ChangesOnlyAParameter(string change, string in2018And2019)
    {
        Work.Write("law/next.yaml", $"name: next\nextends: dated.yaml\nparameters:\n  {change}");
        Assert.Equal(
            in2018And2019.Split(' '),
            Enumerable
                .Range(2018, 2)
                .Select(year => Work.Column($"explain A ~/law/next.yaml --year {year}", "interval_months")[^1])
        );
    }

    [Fact]
    public void ExtensionOfABundledSet_EqualsTheSameTrial()
    {
        Work.Write(
            "mine.yaml",
            "name: mine\nextends: similar\nparameters: {low_slaughter: 35%, importer_slaughter: 20%}"
        );
        Assert.Equal(["48", "48"], Work.Column("assign ~/mine.yaml --years 2005", "interval_months"));
        Assert.Equal(
            Work.Csv("assign ~/mine.yaml --years 2005"),
            Work.Csv("assign similar --years 2005 --set low_slaughter=35% --set importer_slaughter=20%")
        );
    }

    [Fact]
    public void Extension_ReplacesARuleByItsName() =>
        Assert.Equal(
            0,
            RuleText
                .Parse("name: t\nextends: similar\nrules: [{name: at_risk, when: herd_size > 9, points: 1}]")
                .Decide(("herd_size", Value.Of(9)), ("slaughter_fraction", Value.Of(0)))
                .Interval.Months
        );

    [Fact]
    public void CircleOfExtensions_IsRefused()
    {
        Work.Write("a.yaml", "name: a\nextends: b.yaml");
        Work.Write("b.yaml", "name: b\nextends: ./a.yaml");
        Work.AssertRefused("rules check ~/a.yaml", "line 2", "in a circle");
    }

    [Theory]
    [InlineData("", 48)]
    [InlineData("no", 0)]
    [InlineData("yes", 12)]
    public void Assumption_NeverExemptsAHerd(string dealer, int months) =>
        Assert.Equal(
            months,
            RuleText
                .Parse(
                    "name: t\nif_missing: {dealer: false}\nintervals: [{when: dealer, every: 1 year}, {every: never}]"
                )
                .Decide(("dealer", Value.Of(dealer)))
                .Interval.Months
        );

    [Theory]
    [InlineData("england", "", "48 12 6 12 6 48 6")]
    [InlineData("england", " --set yearly_edge_parishes=09/001,09/002", "48 12 12 12 6 48 6")]
    [InlineData("wales", " --set intensive_parishes=55/001", "12 12 12 12 12 12 6")]
    public void PolicyInForce_PlacesHerdsByTheirCph(string rules, string options, string months)
    {
        Work.Import(
            """
            herd_id,start_date,raw_milk
            08/001/0001,,no
            08/001/0002,,yes
            09/001/0001,2004-01-01,
            10/001/0001,1999-12-31,
            10/001/0002,2000-01-01,
            48/001/0001,,
            55/001/0001,,
            """
        );
        Work.Import("herd_id,date,reactors\n10/001/0001,1999-12-31,0\n10/001/0002,1999-12-31,0");
        Assert.Equal(months.Split(' '), Work.Column($"assign {rules} --years 2000-2005{options}", "interval_months"));
    }
}
