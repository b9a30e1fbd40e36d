namespace BtbScheduler.Tests.Owed;

/// <summary>
/// The records in Cases/schedule, under the national rule sets. Each answer was worked out from the policy.
/// </summary>
public class ScheduleCaseTests : OwedCase
{
    private const string For2027 = "--year 2027 --as-of 2026-12-21";

    [Fact]
    public void AreaThatTurnsHighOn1January_IsSixMonthlyAllThatYear()
    {
        Load("area-turns-high-on-1-january", "herds", "tests", "areas");
        Assert.Equal(
            ["6 2027-02-28 due free", "6 2027-08-28 due free"],
            Rows($"plan england {For2027}", "interval_months due_date status herd_status")
        );
        Assert.DoesNotContain("the risk of an area changes", Work.Run($"plan england {For2027}").Error);

        Work.Import("area,risk,from\n08/005,edge,2027-06-01");
        Assert.Contains("the risk of an area changes on 2027-06-01", Work.Run($"plan england {For2027}").Error);
    }

    [Fact]
    public void ContiguousTests_AreHerdTests()
    {
        Load("contiguous-test-codes", "tests");
        Assert.Equal(
            ["2026-10-06", "2026-10-06", "2026-10-06"],
            Rows("plan wales --year 2026 --as-of 2025-12-31", "due_date")
        );
    }

    [Fact]
    public void EarnedRecognition_NeedsSixClearYearsOnRecord()
    {
        Load("earned-recognition-without-tests", "herds", "tests");
        Assert.Equal(["6", "6", "6", "6"], Rows($"plan england {For2027}", "interval_months"));

        // One herd's older tests show nothing of the other's.
        Tests("10/001/0001,2019-09-01,WHT,100,0");
        Assert.Equal(
            ["10/001/0001 12", "10/004/0001 6", "10/004/0001 6"],
            Rows($"plan england {For2027}", "herd_id interval_months").Order()
        );
    }

    [Fact]
    public void YearWithAnEdition_IsSeenFromToday()
    {
        Load("in-year-edition-ignores-this-year", "herds", "tests");
        Work.Run("plan england --year 2026 --publish").Succeeded();
        Load("in-year-edition-ignores-this-year", "new-areas", "new-tests");
        Assert.Equal(
            ["08/001/0001 48 6", "10/001/0001 12 6"],
            Rows("diff 1 england", "herd_id interval_months_before interval_months_after")
        );
        Work.Run("plan england --year 2026 --publish").Succeeded();
        Work.Clock.Advance(TimeSpan.FromDays(60));
        Work.Run("plan england --year 2026 --publish").Succeeded();
        Assert.Equal(["2025-12-31", "2026-12-21", "2026-12-31"], Rows("editions", "as_of"));
    }

    // Two confirmed herds have had one clear test of the two that they need, and the third has had none.
    [Fact]
    public void HerdsAfterABreakdown_OweTheirTestsWhateverTheirInterval()
    {
        Load("no-test-after-breakdown", "herds", "hy", "tests");
        Assert.Equal(
            [
                "66/003/0001 short_interval catch-up withdrawn",
                "66/001/0001 short_interval due withdrawn",
                "66/002/0001 short_interval due withdrawn",
            ],
            Rows($"plan scotland-2012 {For2027}", "herd_id purpose status herd_status")
        );
        Assert.Empty(Work.Csv($"plan scotland-2012 {For2027} --exempt"));
        Assert.Contains(
            "open breakdown since 2025-11-01",
            Work.Run($"explain 66/003/0001 scotland-2012 {For2027}").Output
        );

        Tests("66/001/0001,2026-12-10,SI,7,0", "66/002/0001,2026-12-10,SI,97,0");
        Assert.Equal(
            [
                "66/001/0001 0 check_test 2027-06-10 2027-12-10 free",
                "66/002/0001 48 check_test 2027-06-10 2027-12-10 free",
            ],
            Rows($"plan scotland-2012 {For2027}", "herd_id interval_months purpose window_start due_date herd_status")[
                1..
            ]
        );
        Assert.Empty(Work.Csv($"plan scotland-2012 {For2027} --exempt"));
        Assert.Equal(["66/003/0001"], Rows($"plan scotland-2012 {For2027} --breakdowns", "herd_id"));
    }

    [Fact]
    public void TestOfPartOfAHerd_MovesNoDueDate()
    {
        Load("part-test-resets-clock", "herds", "hy", "tests");
        Assert.Equal(
            [
                .. Enumerable
                    .Range(1, 9)
                    .Select(parish => $"52/00{parish}/0001 {(parish <= 7 ? "2027-03-15" : "2027-10-15")}"),
            ],
            Rows($"plan wales {For2027}", "herd_id due_date")
        );
    }

    [Fact]
    public void AnyReactorOrLesion_OpensAnIncidentThatOnlyClearTestsEnd()
    {
        Load("reactors-without-breakdown", "herds", "hy", "tests", "slaughter");
        Assert.Equal(
            [
                "10/001/0001 6 2026-11-15 suspended",
                "10/002/0001 6 2026-11-15 withdrawn",
                "10/003/0001 6 2026-09-15 withdrawn",
                "10/004/0001 6 2026-12-01 withdrawn",
                "10/005/0001 6 2025-11-01 withdrawn",
            ],
            Rows($"plan england {For2027} --breakdowns", "herd_id interval_months breakdown_since herd_status")
        );
    }

    [Fact]
    public void NewEdition_LiftsNoRestriction()
    {
        Load("republish-clears-overdue", "herds", "tests");
        foreach (string day in (string[])["2026-12-21", "2027-04-01", "2027-04-01", "2027-03-31"])
        {
            Work.Run($"plan northern-ireland --year 2027 --as-of {day} --publish").Succeeded();
            Assert.Equal(
                ["N1:routine:2 2027-01-15 overdue 76 2027-01-22 suspended"],
                Rows(
                    "status --herds --as-of 2027-04-01",
                    "test_id due_date status days_late restricted_from herd_status"
                )
            );
            Assert.Contains(
                "restricted from 22 January 2027",
                Work.Run($"export {Work.Csv("editions").Length} --format html").Output
            );
        }
    }

    [Fact]
    public void ThisYearsPurchases_Count()
    {
        Load("this-years-purchases-ignored", "herds", "movements");
        Assert.Empty(Work.Csv($"plan scotland-2012 {For2027} --exempt"));
        Assert.Equal(
            ["48 post_movement"],
            Rows($"plan scotland-2012 {For2027} --all", "interval_months purpose").Distinct()
        );
        Assert.Contains(
            "high_risk_consignments 3",
            Rows($"explain 66/002/0001 scotland-2012 {For2027}", "name result")
        );
    }

    // 360 yearly herds, each tested on a random day of its window. A level year has 30 due in a month.
    [Theory]
    [InlineData("10-01", "last_test")]
    [InlineData("12-31", "same_window")]
    public void SixYearsOfTestsOnTime_LeaveFullWindowsAndNoPileInJanuary(string madeOn, string nextDue)
    {
        var random = new Random(1);
        Work.Write("r.yaml", $"name: r\nextends: wales\nschedule: {{next_due: {nextDue}}}");
        Work.Import(
            "herd_id,start_date\n"
                + string.Join('\n', Enumerable.Range(1, 360).Select(parish => $"52/{parish:000}/0001,2010-01-01"))
        );
        (string Herd, DateOnly Start, DateOnly Due)[] list = [];
        for (int year = 2027; year <= 2032; year++)
        {
            list =
            [
                .. Rows(
                        $"plan ~/r.yaml --year {year} --as-of {year - 1}-{madeOn} --publish",
                        "herd_id window_start due_date"
                    )
                    .Select(row => row.Split(' '))
                    .Select(row => (row[0], DateOnly.ParseExact(row[1], "O"), DateOnly.ParseExact(row[2], "O"))),
            ];
            Assert.All(list, test => Assert.InRange(test.Due.DayNumber - test.Start.DayNumber, 57, 62));
            Tests([.. list.Select(test => $"{test.Herd},{AnyDay(test.Start, test.Due):O},WHT,100,0")]);
        }

        // A parish's turn is a window of two months, so those are counted together. A level pair has 60.
        Assert.All(list.Where(test => test.Due.Year == 2032).CountBy(test => (test.Due.Month - 1) / 2), months =>
            Assert.InRange(months.Value, 30, 100)
        );
        Assert.InRange(list.Count(test => test.Due.Month == 1), 0, 45);

        DateOnly AnyDay(DateOnly first, DateOnly last) =>
            first.AddDays(random.Next(last.DayNumber - first.DayNumber + 1));
    }

    private void Load(string name, params string[] files) =>
        Work.Run("import british-areas", [.. files.Select(file => Workspace.Case($"schedule/{name}/{file}.csv"))])
            .Succeeded();
}
