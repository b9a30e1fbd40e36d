namespace BtbScheduler.Tests.Owed;

/// <summary>
/// Follow-ups, from the rule file to the tests owed. Herd A's unconfirmed incident ends on 10 March 2026.
/// </summary>
public class FollowUpTests : OwedCase
{
    private const string Chain = """
        follow_ups:
          - {name: first, after: incident_ended, when: interval_months == 12, from: 6 months, to: 8 months, in_place_of_routine: true,
             because: Your herd has had TB.}
          - {name: second, after: first, from: 12 months, to: 14 months, in_place_of_routine: true}
          - {name: retest, after: inconclusive, from: 60 days, to: 90 days, covers: animals}
        """;

    public FollowUpTests() => Tests("A,2026-01-01,WHT,100,1,no", "A,2026-03-10,SI,100,0");

    [Theory]
    [InlineData("", "check_test 2026-09-10 2027-03-10")]
    [InlineData("follow_ups: []", "")]
    [InlineData(Chain, "")]
    [InlineData(
        "follow_ups: [{name: c, after: incident_ended, when: herd_size > 500, from: 1 day, to: 9 weeks}]",
        "c 2026-03-11 2026-05-12"
    )]
    public void ExemptHerd_OwesItsFollowUps_EvenWhereTheConditionIsUnknown(string followUps, string expected)
    {
        Rules("never", followUps);
        Assert.Equal(expected, string.Join("; ", Due("2026-03-10", within: 2000)));
        Assert.Equal(expected == "" ? 1 : 0, Work.Csv("plan ~/r.yaml --year 2026 --as-of 2026-03-10 --exempt").Length);
    }

    [Theory]
    [InlineData("", "first 2026-09-10 2026-11-10")]
    [InlineData("2026-09-09,WHT,100,0", "first 2026-09-10 2026-11-10")]
    [InlineData("2026-10-01,PRMT,100,0", "first 2026-09-10 2026-11-10")]
    [InlineData("2026-09-10,6M,100,0", "second 2027-09-10 2027-11-10")]
    [InlineData("2026-12-20,6M,100,0", "second 2027-12-20 2028-02-20")]
    [InlineData("2026-10-01,6M,100", "routine 2027-08-02 2027-10-01")]
    [InlineData("2026-06-01,TR,1,1", "short_interval 2026-07-31 2026-08-30")]
    [InlineData("2026-10-01,6M,100,0,,2", "retest 2026-11-30 2026-12-30")]
    public void NextTest_FollowsFromTheLast(string test, string expected)
    {
        Rules("1 year", Chain);
        if (test != "")
        {
            Tests($"A,{test}");
        }

        Assert.Equal(expected, Due("2026-12-21", within: 1000)[0]);
    }

    [Fact]
    public void Routine_WaitsForTheFollowUpsInItsPlace()
    {
        Rules("1 year", Chain);
        Tests("A,2026-10-01,6M,100,0");
        Assert.Equal(["second 2027-10-01 2027-12-01", "routine 2028-10-02 2028-12-01"], Due("2026-12-21", within: 700));
        Assert.Equal(["second"], Rows("plan ~/r.yaml --year 2027", "purpose"));
    }

    [Fact]
    public void PublishedRoutineTest_LapsesOnceAFollowUpTakesItsPlace()
    {
        Rules("6 months", Chain.Replace("== 12", "== 6"));
        Tests("B,2025-12-20,WHT,100,0");
        Publish(2026, "2025-12-31");
        Tests("B,2026-01-01,TR,1,1,no", "B,2026-03-10,SI,100,0");
        Assert.Equal(
            ["B done free", "B lapsed free"],
            Rows("status --herds --as-of 2026-12-31", "herd_id status herd_status").Where(IsOfB)
        );

        static bool IsOfB(string row) => row[0] == 'B';
    }

    [Fact]
    public void RoutineTest_PublishedAfterAFollowUp_KeepsItsDatesIfThatIsMissed()
    {
        Rules(
            "6 months",
            "follow_ups: [{name: first, after: incident_ended, from: "
                + "6 months, to: 8 months, in_place_of_routine: true}]"
        );
        Publish(2027, "2026-10-01");
        string[] missed = ["first 2026-11-10 2026-11-17", "routine 2027-05-10 2027-05-17"];
        Assert.Equal(missed, Due("2027-06-01", "purpose due_date restricted_from"));
        Assert.Equal(missed, Rows("status --herds --as-of 2027-06-01", "purpose due_date restricted_from")[..2]);
    }

    [Fact]
    public void Retest_IsOfTheAnimalsConcerned_AndIsMetOnceAllAreTestedInItsWindow()
    {
        Rules("never", Chain);
        Tests("A,2026-11-20,WHT,100,0,,2");
        Assert.Equal(
            ["A:retest:2026-11-20 2027-01-19 2027-02-18 2"],
            Rows("plan ~/r.yaml --year 2027", "test_id window_start due_date animals")
        );
        Assert.Contains("2027-02 1 2", Rows("plan ~/r.yaml --year 2027 --workload", "month tests cattle"));
        Tests("A,2027-01-18,IR,2,0");
        Assert.Single(Due("2027-01-18"));
        Tests("A,2027-01-19,IR,1,0");
        Assert.Single(Due("2027-01-19"));
        Tests("A,2027-01-20,IR,1,0");
        Assert.Empty(Due("2027-01-20"));
    }

    [Fact]
    public void FirstCattle_AreThoseOfANewOrRestockedHerd()
    {
        Rules("never", "follow_ups: [{name: new_herd, after: first_cattle, from: 0 days, to: 12 months}]");
        Work.Import(
            """
            animal_id,date,from,to,type
            1,2022-01-05,,OLD,birth
            2,2022-03-01,,ALSO-OLD,birth
            3,2022-02-01,,RESTOCKED,birth
            3,2025-01-01,RESTOCKED,OLD,move
            4,2022-02-01,,BETWEEN-BATCHES,birth
            4,2026-01-01,BETWEEN-BATCHES,OLD,move
            1,2026-03-01,OLD,BETWEEN-BATCHES,move
            3,2026-04-01,OLD,RESTOCKED,move
            4,2026-05-01,OLD,NEW,move
            """
        );
        Assert.Equal(
            ["RESTOCKED 2026-04-01 2027-04-01", "NEW 2026-05-01 2027-05-01"],
            Due("2026-12-21", "herd_id window_start due_date")
        );
    }

    [Fact]
    public void Extends_ReplacesFollowUpsByName_AndParametersMayBeDated()
    {
        Rules("1 year", Chain);
        Work.Write(
            "child.yaml",
            """
            name: child
            extends: r.yaml
            parameters: {limit: {from: {2020-01-01: 7 months, 2026-06-01: 9 months}}}
            follow_ups: [{name: first, after: incident_ended, from: 2 months, to: limit}]
            """
        );
        Assert.Equal(["first 2026-10-10"], Rows("due ~/child.yaml --as-of 2026-04-01", "purpose due_date"));
        Assert.Equal(["first 2026-12-10"], Rows("due ~/child.yaml --as-of 2026-06-01", "purpose due_date"));
        Assert.Equal(
            ["first 2026-07-10"],
            Rows("due ~/child.yaml --as-of 2026-06-01 --set limit=4months", "purpose due_date")
        );
        Tests("A,2026-06-01,CT,100,0");
        Assert.Equal(["second"], Rows("due ~/child.yaml --within 200", "purpose"));
    }

    [Fact]
    public void ExplanationAndNotice_SayWhyItIsOwed()
    {
        Rules("1 year", Chain);
        Publish(2026, "2026-04-01");
        Assert.All(
            [
                Work.Run("explain A ~/r.yaml --year 2026 --as-of 2026-04-01").Output,
                Work.Run("explain A --edition 1").Output,
            ],
            text =>
            {
                Assert.Matches("first +after incident_ended, when interval_months == 12 +12 == 12 +yes", text);
                Assert.Contains("from 2026-09-10 to 2026-11-10; first, because an incident ended on 2026-03-10", text);
            }
        );
        string notice = Work.Run("export 1 --format html").Output;
        Assert.Contains("an incident ended on 2026-03-10. Your herd has had TB.", notice);
        Assert.Contains("<td>first</td><td>10 September 2026</td>", notice);
        Assert.DoesNotContain("Notice of routine", notice);
    }

    // Over 2026 to 2029: a check test, and four-yearly routine tests that are not due before 2030.
    [Fact]
    public void Evaluate_CountsEveryTestOwed_AndCompareDoesNot()
    {
        Work.Import("herd_id,year,size,slaughtered,breakdowns,p_intro\nA,2024,100,10,0,0.01\nA,2025,100,10,0,0.01");
        Rules("4 years");
        Work.Write("none.yaml", "name: none\nextends: r.yaml\nfollow_ups: []");
        const string Evaluate = "--year 2026 --as-of 2026-04-01 --iterations 12 --by year";
        Assert.Equal(["0", "1", "0", "0"], Rows($"evaluate ~/r.yaml {Evaluate}", "herd_tests")[^4..]);
        Assert.Equal(
            ["0", "0", "0", "0"],
            Rows($"evaluate ~/none.yaml {Evaluate} --baseline ~/none.yaml", "herd_tests")[^4..]
        );
        Assert.Single(
            Rows("compare ~/r.yaml ~/none.yaml --years 2024-2025 --iterations 12", "herd_tests latent_mean").Distinct()
        );
    }

    [Theory]
    [InlineData("{name: c, after: incident_endd, from: 1 day, to: 2 days}", "Did you mean 'incident_ended'?")]
    [InlineData("{name: c, after: c, from: 1 day, to: 2 days}", "wait for one another in a circle")]
    [InlineData("{name: routine, after: inconclusive, from: 1 day, to: 2 days}", "cannot name a follow-up")]
    [InlineData("{name: c, after: inconclusive, from: 3 months, to: 60 days}", "would close (60 days) before it opens")]
    [InlineData("{name: c, after: inconclusive, from: soon, to: 60 days}", "'soon' is not a length of time")]
    [InlineData("{name: c, after: inconclusive, from: 1 day}", "to")]
    [InlineData(
        "{name: c, after: inconclusive, when: herd_sise > 1, from: 1 day, to: 2 days}",
        "Did you mean 'herd_size'?"
    )]
    [InlineData("{name: c, after: inconclusive, from: 1 day, to: 2 days, cover: herd}", "Did you mean 'covers'?")]
    [InlineData(
        "{name: c, after: inconclusive, from: 1 day, to: 2 days, covers: animals, in_place_of_routine: true}",
        "cannot stand in"
    )]
    public void FaultyFollowUp_NamesItsLineAndTheRemedy(string entry, string expected)
    {
        Rules("1 year", $"follow_ups:\n  - {entry}");
        Work.AssertRefused("due ~/r.yaml", "r.yaml, line 5", expected);
    }

    [Theory]
    [InlineData("[first]", 0)]
    [InlineData("[]", 2)]
    [InlineData("[first, retest]", 2)]
    public void Example_ChecksWhatIsOwed(string owes, int exitCode)
    {
        Rules("1 year", $"{Chain}\nexamples: [{{expect: 1 year, after: incident_ended, owes: {owes}}}]");
        Assert.Equal(exitCode, Work.Run("rules check ~/r.yaml").Code);
    }
}
