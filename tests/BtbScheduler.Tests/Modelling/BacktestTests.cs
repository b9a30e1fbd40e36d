using System.Net;
using System.Text.Json;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Backtests;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Rules;

namespace BtbScheduler.Tests.Modelling;

public class BacktestTests : WorkspaceTests
{
    private const string Rules = """
        name: r
        look_back: 1 year
        intervals:
          - {when: incidents > 0, every: 1 year}
          - {when: slaughter_fraction < 25%, every: 4 years}
          - {every: never}
        """;

    private const string Backtest = "backtest ~/r.yaml --years 2022-2023";

    public BacktestTests() => Work.Write("r.yaml", Rules);

    // A keeps its cattle. B slaughters them in 2021 alone, and C always. D has none until 2023, and E has closed.
    [Fact]
    public void Incidents_FallInTheClassThatTheYearBeforeGave()
    {
        ImportFiveHerds();

        string[] rows =
        [
            .. Work.Json(Backtest)
                .Select(row =>
                    Cells(
                        row,
                        "interval_months",
                        "herd_years",
                        "incidents",
                        "found_by_herd_test",
                        "found_by_unknown",
                        "tested_less"
                    )
                ),
        ];
        string[] incidents =
        [
            .. Work.Json($"{Backtest} --by incident")
                .Select(row =>
                    Cells(row, "herd_id", "year", "start_date", "found_by", "interval_months", "tested_less")
                ),
        ];

        Assert.Equal(["0 3 2 1 1 2", "48 3 1 0 0 0", "12 1 0 0 0 0"], rows);
        Assert.Equal(
            ["B 2022 2022-03-01 herd_test 0 True", "A 2023 2023-05-01 animal_test 48 False", "C 2023   0 True"],
            incidents
        );
        Assert.Equal(2000.0 / 3, Work.Json(Backtest)[0].GetProperty("incidents_per_1000").GetDouble(), 1e-9);
        Assert.Contains(
            "Of the 3 incidents of 2022-2023, 2 fell in herds that 'r' would have tested less than 'four-yearly'.",
            Work.Run(Backtest).Output
        );
        Assert.Equal(["2", "1", "0"], Work.Column($"{Backtest} --baseline annual", "tested_less"));
    }

    [Fact]
    public void Report_HasASectionOnIt()
    {
        ImportFiveHerds();

        string html = Work.Run("compare ~/r.yaml --years 2021-2023 --iterations 12 --format html").Succeeded().Output;

        Assert.Contains("Of the 3 incidents of 2022-2023, 2 fell in herds", WebUtility.HtmlDecode(html));
    }

    [Fact]
    public void YearsWithNoRecordOfTb_AreNotCountedAsClear()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2021,10,0\nA,2022,10,0\nA,2023,10,0");
        Work.AssertRefused(Backtest, "do not show which herds had incidents", "Import");

        Work.Import("herd_id,year,size,slaughtered,breakdowns\nB,2021,10,0,0\nB,2022,10,0,1\nB,2023,10,0,");
        Outcome outcome = Work.Run($"{Backtest} --format csv").Succeeded();

        Assert.Contains("\nr,48,1,1,1000,", outcome.Output);
        Assert.Contains("leaves out 3 herd years of 2022-2023", outcome.Error);
        Assert.Contains("ends with 2025", Work.Run("backtest ~/r.yaml --years 2022-2026").Error);
        Work.AssertRefused("backtest ~/r.yaml --years 2026", "no year that is over");
    }

    [Fact]
    public void ReactorYearsAfterAnIncidentThatNeverClosed_IsANewIncident()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2021,10,10\nA,2022,10,10\nA,2023,10,10");
        Work.Import(
            "herd_id,date,reactors\nA,2019-03-01,1\nA,2022-03-01,1\nA,2022-09-01,1\nA,2023-08-01,1",
            "--covers",
            "2019..2023"
        );

        Assert.Equal(["2022-03-01"], Work.Column($"{Backtest} --by incident", "start_date"));
    }

    [Fact]
    public void IncidentThatARecordDatesLate_IsJudgedFromItsReactor()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2021,10,10\nA,2022,10,10\nA,2023,10,10");
        Work.Import("herd_id,date,reactors\nA,2022-12-28,1", "--covers", "2019..2023");
        Work.Import("herd_id,start_date,end_date,confirmed\nA,2023-01-03,2023-08-01,yes");

        Assert.Equal(
            ["2022 0 True"],
            Work.Json($"{Backtest} --by incident").Select(row => Cells(row, "year", "interval_months", "tested_less"))
        );
    }

    [Fact]
    public void BusyListOfIncidents_DoesNotCoverTheYearsOfAStrayOne()
    {
        IEnumerable<int> herds = Enumerable.Range(0, 20);
        Work.Import(
            "herd_id,year,size,slaughtered\n"
                + string.Concat(
                    herds.SelectMany(_ => Enumerable.Range(2019, 7), (herd, year) => $"H{herd},{year},10,0\n")
                )
        );
        Work.Import(
            "herd_id,start_date,end_date,confirmed\nH0,2015-05-01,2015-12-01,yes\nH0,2025-01-20,,yes\n"
                + string.Concat(
                    herds.Select(herd => $"H{herd},{2022 + (herd % 2)}-03-01,{2022 + (herd % 2)}-09-01,yes\n")
                )
        );

        Outcome outcome = Work.Run("backtest annual --years 2019-2025 --format csv").Succeeded();

        Assert.Contains("\nannual,12,40,20,500,", outcome.Output);
        Assert.Contains("leaves out 100 herd years", outcome.Error);
    }

    [Fact]
    public void UndatedFacts_GetAWarning()
    {
        ImportFiveHerds();
        Work.Import("herd_id,watched\nA,yes\nB,yes\nC,no");
        Work.Write("w.yaml", "name: w\nintervals: [{when: watched == \"yes\", every: 1 year}, {every: never}]");

        Assert.Contains("the register lacks D", Work.Run(Backtest).Error);
        Assert.Contains("w reads watched from a register", Work.Run("backtest ~/w.yaml --years 2022-2023").Error);
    }

    // These are R's qgamma. In the second case one herd has all four incidents, so they are worth 4 / 3.6 of them.
    [Fact]
    public void Limits_AreJeffreys_AndWiderWhereIncidentsRecur()
    {
        AssertLimits(0.105616823792, 1.000797767164, IncidenceRate.Of([(1, 2), (1, 2), (1, 2), (0, 2)]));
        AssertLimits(0.0120378986542, 0.4391568488364, IncidenceRate.Of([(4, 4), .. Enumerable.Repeat((0, 4), 9)]));
        AssertLimits(0, -Math.Log(0.025) / 10, IncidenceRate.Of([(0, 10)]));

        static void AssertLimits(double low, double high, Estimate rate)
        {
            Assert.Equal(low, rate.Low, 1e-8);
            Assert.Equal(high, rate.High, 1e-8);
        }
    }

    // Of 600 intervals, 95% is 570, with a standard deviation of 5.3.
    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    [Slow]
    public void Limits_CoverAKnownRiskAbout19TimesIn20(double shareNeverAtRisk)
    {
        RuleSet rules = RuleText.Parse(
            "name: r\nlook_back: 1 year\nintervals: [{when: herd_size > 50, every: 4 years}, {every: never}]"
        );
        RuleSet baseline = RuleText.Every("4 years");
        int covered = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            List<(HoldingId, HerdYear)> years = [];
            for (int herd = 0; herd < 600; herd++)
            {
                bool isLarge = herd % 2 == 0;
                double risk = random.NextDouble() < shareNeverAtRisk ? 0 : TrueRisk(isLarge) / (1 - shareNeverAtRisk);
                for (int year = 2020; year <= 2024; year++)
                {
                    years.Add(
                        (
                            new HoldingId($"H{herd}"),
                            new HerdYear(year, isLarge ? 100 : 10, 0, Breakdowns: random.NextDouble() < risk ? 1 : 0)
                        )
                    );
                }
            }

            var population = new Population(new CattleRecords { HerdYears = years });
            covered += Run(rules, baseline, population, new YearRange(2021, 2024))
                .Classes.Count(each =>
                    each.Rate.Low <= TrueRisk(!each.Interval.IsExempt)
                    && TrueRisk(!each.Interval.IsExempt) <= each.Rate.High
                );
        }

        Assert.InRange(covered, 554, 586);

        static double TrueRisk(bool isLarge) => isLarge ? 0.04 : 0.015;
    }

    // Incidents fall at random, so a rule that knew of the year's own would be the only one to catch them all.
    [Fact]
    public void RuleOnIncidents_CannotSeeThoseThatItIsJudgedOn()
    {
        List<(HoldingId, HerdYear)> years =
        [
            .. from herd in Enumerable.Range(0, 4)
            from year in Enumerable.Range(2020, 5)
            select (new HoldingId($"H{herd}"), new HerdYear(year, 10, 10, Breakdowns: year == 2021 + herd ? 1 : 0)),
        ];

        BacktestResult result = Run(
            RuleText.Parse(Rules),
            RuleText.Every("4 years"),
            new Population(new CattleRecords { HerdYears = years }),
            new YearRange(2021, 2024)
        );

        Assert.Equal(
            [(0, 13, 4), (12, 3, 0)],
            result.Classes.Select(each => (each.Interval.Months, each.HerdYears, each.Incidents.Count))
        );
    }

    [Fact]
    public void NoFact_ChangesWithTheRecordsOfItsYearOrLater() => Seeded.Check(10, random =>
        {
            const int Year = 2023;
            int past = random.Next();
            Population one = Country(past, future: random.Next());
            Population other = Country(past, future: random.Next());

            Assert.Equal(AllFacts(one, Year), AllFacts(other, Year));

            // The same check a year later must fail, or it could not see a leak.
            Assert.NotEqual(AllFacts(one, Year + 1), AllFacts(other, Year + 1));

            static Population Country(int past, int future)
            {
                List<(HoldingId, HerdYear)> years = [];
                List<(HoldingId, HerdTest)> tests = [];
                List<(HoldingId, RecordedIncident)> incidents = [];
                List<AreaRisk> areas = [];
                HoldingId[] herds = [.. Enumerable.Range(1, 30).Select(herd => new HoldingId($"10/001/{herd:0000}"))];
                for (int year = 2019; year <= 2025; year++)
                {
                    var draw = new Random((year < Year ? past : future) ^ year);
                    areas.Add(
                        new AreaRisk("10", draw.Pick("high", "low"), YearRange.StartOf(year), YearRange.EndOf(year))
                    );
                    foreach (HoldingId herd in herds)
                    {
                        // The size on 1 January is known as the year begins.
                        int size = year == Year ? 50 : draw.Next(20, 90);
                        int imports = draw.Pick(0, 0, 3);
                        DateOnly day = YearRange.StartOf(year).AddDays(draw.Pick(0, 100, 364));
                        years.Add((herd, new HerdYear(year, size, draw.Next(40), imports, imports)));
                        tests.Add((herd, new HerdTest(day, Reactors: draw.Pick(0, 0, 0, 1))));
                        if (draw.Next(20) == 0)
                        {
                            incidents.Add((herd, new RecordedIncident(day, day.AddDays(200))));
                        }
                    }
                }

                return new Population(
                    new CattleRecords
                    {
                        HerdYears = years,
                        Tests = tests,
                        Incidents = incidents,
                        Areas = areas,
                    }
                );
            }

            static string[] AllFacts(Population population, int year)
            {
                var window = FactWindow.Before(population, year, lookBackYears: 3);
                return
                [
                    .. population.Herds.SelectMany(
                        _ => HerdFacts.All,
                        (herd, fact) => $"{herd.Id} {fact.Name} {window.FactOf(herd, fact.Name).Exact}"
                    ),
                ];
            }
        });

    private static BacktestResult Run(RuleSet rules, RuleSet baseline, Population population, YearRange years) =>
        BtbScheduler.Planning.Backtests.Backtest.Run([rules], baseline, population, years, _ => { }, default).Results[
            0
        ];

    private static string Cells(JsonElement row, params string[] keys) =>
        string.Join(' ', keys.Select(key => row.GetProperty(key)));

    private void ImportFiveHerds()
    {
        Work.Import(
            """
            herd_id,year,size,slaughtered,breakdowns
            A,2021,10,0,0
            A,2022,10,0,0
            A,2023,10,0,
            B,2021,10,10,0
            B,2022,10,0,1
            B,2023,10,0,0
            C,2021,10,10,0
            C,2022,10,10,0
            C,2023,10,10,1
            D,2023,10,10,0
            E,2021,10,0,0
            E,2022,0,0,0
            E,2023,0,0,0
            """
        );
        Work.Import(
            "herd_id,date,test_type,reactors\nB,2022-03-01,RHT,2\n"
                + "B,2022-05-10,SI,0\nB,2022-07-20,SI,0\nA,2023-05-01,PRMT,1"
        );
    }
}
