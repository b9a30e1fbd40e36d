using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Tests.Rules;

public class ConditionTests
{
    private static readonly (string, Value)[] Facts =
    [
        ("herd_size", Value.Of(100)),
        ("slaughter_fraction", Value.Ratio(27, 1000)),
        ("months_since_breakdown", Value.Infinite),
        ("area_risk", Value.Of("High")),
        ("county", Value.Of("06")),
        ("organic", Value.Of("Yes")),
        ("level", Value.Of("2")),
    ];

    [Theory]
    [InlineData("slaughter_fraction < 2.7%", false)]
    [InlineData("slaughter_fraction <= 2.7%", true)]
    [InlineData("slaughter_fraction == 0.027", true)]
    [InlineData("0.1 + 0.2 == 0.3", true)]
    [InlineData("herd_size / 3 * 3 == 100", true)]
    [InlineData("2 + 3 * 4 == 14 and (2 + 3) * 4 == 20 and 10 - 3 - 2 == 5", true)]
    [InlineData("-herd_size < -99", true)]
    [InlineData("true or true and false", true)]
    [InlineData("not herd_size > 100 AND herd_size != 99", true)]
    [InlineData("area_risk == 'high'", true)]
    [InlineData("area_risk in [\"edge\", \"high\"]", true)]
    [InlineData("area_risk not in ['edge', 'high']", false)]
    [InlineData("county == '6'", true)]
    [InlineData("organic and level >= 2 and level in [1, 2] and level == '2' and organic == true", true)]
    [InlineData("months_since_breakdown > 999999", true)]
    [InlineData("breakdowns > 0", null)]
    [InlineData("not breakdowns > 0", null)]
    [InlineData("breakdowns != 0", null)]
    [InlineData("breakdowns not in [1, 2]", null)]
    [InlineData("breakdowns > 0 and herd_size > 100", false)]
    [InlineData("breakdowns > 0 or herd_size == 100", true)]
    [InlineData("herd_size / 0 > 1", null)]
    [InlineData("0 * months_since_breakdown < 1", null)]
    [InlineData("organic > 3", null)]
    public void Holds(string condition, bool? expected)
    {
        RuleSet rules = With(condition);
        Assert.Equal(expected, rules.Decide(Facts).Holds(rules.Rules[0]));
    }

    [Theory]
    [InlineData("herd_sise > 1", "unknown fact 'herd_sise'. Did you mean 'herd_size'?")]
    [InlineData("area_risk == high", "Put it in quotes")]
    [InlineData("herd_size = 1", "Compare with ==")]
    [InlineData("herd_size > 1 && organic", "as words")]
    [InlineData("herd_size >", "ends too soon")]
    [InlineData("(herd_size > 1", "Expected ')'")]
    [InlineData("1 < herd_size < 5", "'<' is out of place")]
    [InlineData("herd_size", "herd_size (a number) in a place that needs true or false")]
    [InlineData("county == 6", "cannot compare county (text) with a number")]
    [InlineData("area_risk > 'a'", "only with numbers")]
    [InlineData("points > 1", "only the conditions under 'intervals'")]
    [InlineData("System.IO.File.Delete('x')", "cannot read")]
    [InlineData("area_risk == \"high", "Close the quotes")]
    public void Fault_NamesTheLineAndTheRemedy(string condition, string expected)
    {
        string message = Assert.Throws<BadInputException>(() => With(condition)).Message;
        Assert.StartsWith("test.yaml, line 4: ", message);
        Assert.Contains(expected, message);
    }

    [Theory]
    [InlineData("(")]
    [InlineData("not ")]
    [InlineData("1 + ")]
    public void EndlessCondition_IsRefusedWithoutOverflow(string piece) =>
        Assert.Contains(
            "Split it",
            Assert.Throws<BadInputException>(() => With(string.Concat(Enumerable.Repeat(piece, 5000)) + "true")).Message
        );

    [Fact]
    public void AnyTokens_GiveAResultOrAClearError() => Seeded.Check(1500, random =>
        {
            string[] tokens =
            [
                "herd_size",
                "organic",
                "county",
                "1",
                "0",
                "5%",
                "'a'",
                "(",
                ")",
                "[",
                "]",
                ",",
                "and",
                "not",
                "in",
                "<",
                "==",
                "/",
                "-",
            ];
            Exception error = Record.Exception(() =>
                With(string.Join(' ', random.GetItems(tokens, random.Next(1, 7)))).Decide(Facts)
            );
            Assert.True(error is null or BadInputException, error?.ToString());
        });

    private static RuleSet With(string condition) =>
        RuleText.Parse(
            $"name: t\nrules:\n  - name: r\n    when: >-\n      {condition}\nintervals: [{{every: 1 year}}]"
        );
}
