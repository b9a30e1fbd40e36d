using System.Text.Json;

namespace BtbScheduler.Tests.Calculators;

/// <summary>What 'calc reactors' makes of missing counts, and of the measured specificity.</summary>
public class ReactorTests : CalculatorCase
{
    private const string Header = "herd_id,date,test_type,animals,reactors,confirmed,inconclusive\n";

    [Fact]
    public void UnknownConfirmation_IsNotReadAsNone()
    {
        const string Line = "reactors --size 88 --reactors 77";

        Assert.Equal(
            "await-confirmation gamma-in-parallel gamma-in-series",
            Cells(Line, "follow_up", "follow_up_if_confirmed", "follow_up_if_unconfirmed")
        );
        string text = Work.Run($"calc {Line}").Output;
        Assert.Contains("It is not known whether any reactor is confirmed", text);
        Assert.DoesNotContain("nothing is confirmed", text);
    }

    // R's 1 - pbinom(0, 100, 1 - specificity).
    [Theory]
    [InlineData("sicct-standard", 0.01980328735)]
    [InlineData("sicct-severe", 0.086105850415)]
    public void MeasuredSpecificities_AreInTheCatalogue(string test, double expected) =>
        Near(
            Calc($"reactors --size 100 --reactors 1 --test {test}")[0],
            1e-10,
            ("p_chance", expected),
            ("measured_p_chance", expected)
        );

    // A clean herd of 100 has a reactor 9.5% of the time at 99.9%, and 2.0% at 99.98%. One of 450 has 36% and 8.6%.
    [Theory]
    [InlineData("--size 100 --confirmed 0", "routine gamma-in-series True")]
    [InlineData("--size 100", "await-confirmation await-confirmation True")]
    [InlineData("--size 100 --confirmed 0 --specificity 99%", "routine gamma-in-series True")]
    [InlineData("--size 450 --confirmed 0", "routine routine False")]
    [InlineData("--size 100 --confirmed 1", "repeat-skin-test repeat-skin-test False")]
    [InlineData("--size 100 --confirmed 0 --test sicct-severe", "routine routine False")]
    [InlineData("--size 100 --confirmed 0 --test gamma", "routine - -")]
    public void AdviceThatChangesAtTheMeasuredSpecificity_SaysSo(string options, string expected)
    {
        string line = $"reactors --reactors 1 {options}";

        Assert.Equal(expected, Cells(line, "follow_up", "measured_follow_up", "measured_changes_advice"));
        Assert.Equal(
            expected.EndsWith("True", StringComparison.Ordinal),
            Work.Run($"calc {line}").Output.Contains("The advice changes at the specificity measured in Great Britain")
        );
    }

    [Theory]
    [InlineData("H,2020-01-05,WHT,88,77,,", "", "88 77 - await-confirmation")]
    [InlineData("H,2020-01-05,WHT,50,5,,\nH,2020-01-09,WHT,50,1,0,", "", "100 6 - await-confirmation")]
    [InlineData("H,2020-01-05,WHT,50,5,0,\nH,2020-01-09,WHT,50,0,,", "", "100 5 0 gamma-in-series")]
    [InlineData("H,2020-01-05,WHT,50,5,,\nH,2020-01-09,WHT,50,1,1,", "", "100 6 1 repeat-skin-test")]
    [InlineData("H,2020-01-05,WHT,100,5,,\nH,2020-01-05,WHT,100,5,2,", "", "100 5 2 repeat-skin-test")]
    [InlineData("H,2020-01-05,WHT,100,0,0,", " --reactors 5", "100 5 - await-confirmation")]
    [InlineData("H,2020-01-05,WHT,100,,2,", " --reactors 5", "100 5 2 repeat-skin-test")]
    public void RecordedTest_IsAddedUp_WithBlanksLeftOpen(string rows, string options, string expected)
    {
        Work.Import(Header + rows);

        Assert.Equal(expected, Cells($"reactors --herd H{options}", "tested", "reactors", "confirmed", "follow_up"));
    }

    [Theory]
    [InlineData("H,2020-01-05,WHT,100,0,0,\nH,2021-01-05,WHT,100,,,", "how many reacted in H on 2021-01-05")]
    [InlineData("H,2020-01-05,WHT,100,,2,\nH,2021-01-05,WHT,100,0,0,", "how many reacted in H on 2020-01-05")]
    [InlineData("H,2020-01-05,WHT,50,0,0,\nH,2020-01-09,WHT,40,,,", "how many reacted")]
    [InlineData("H,2020-01-05,PRMT,,1,0,", "how many were tested on 2020-01-05. Give --size")]
    [InlineData("H,2020-01-05,WHT,0,0,0,", "has no test with a count of reactors")]
    public void CountThatTheRecordsLack_IsAskedFor(string rows, string expected)
    {
        Work.Import("herd_id,year,size,slaughtered\nH,2020,300,0");
        Work.Import(Header + rows);

        Work.AssertRefused("calc reactors --herd H", expected);
    }

    [Theory]
    [InlineData("H,2020-01-05,WHT,,1,0,", "so the herd's size, 300, is used")]
    [InlineData("H,2020-01-05,WHT,300,1,0,\nH,2020-04-05,SI,300,,,", "no count of reactors for 2020-04-05")]
    [InlineData("H,2020-01-05,WHT,300,0,0,2", "also had 2 inconclusive results")]
    public void WhatTheAnswerLeavesOut_GetsAWarning(string rows, string expected)
    {
        Work.Import("herd_id,year,size,slaughtered\nH,2020,300,0");
        Work.Import(Header + rows);

        Assert.Contains(expected, Work.Run("calc reactors --herd H").Succeeded().Error);
    }

    [Fact]
    public void LesionAfterAClearTest_GetsAWarning()
    {
        Work.Import(Header + "H,2020-01-05,WHT,300,0,0,");
        Work.Import("animal_id,date,herd_id,lesion\na,2020-06-01,H,yes");

        Assert.Contains("has an incident from 2020-06-01", Work.Run("calc reactors --herd H").Succeeded().Error);
        Assert.Empty(Work.Run("calc reactors --herd H --as-of 2020-05-31").Succeeded().Error);
    }

    /// <summary>Some keys' values with spaces between them. A null is a dash.</summary>
    private string Cells(string line, params string[] keys)
    {
        JsonElement row = Calc(line)[0];
        return string.Join(' ', keys.Select(key => $"{row.GetProperty(key)}").Select(cell => cell is "" ? "-" : cell));
    }
}
