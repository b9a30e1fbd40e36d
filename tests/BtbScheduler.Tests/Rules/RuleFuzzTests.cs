using System.Text;
using BtbScheduler.Rules.Checks;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Tests.Rules;

/// <summary>Any rule file is refused with its name, or gives every herd an interval.</summary>
public class RuleFuzzTests
{
    private static readonly string[] Yaml =
    [
        "",
        ":",
        "- ",
        "? ",
        "[",
        "]",
        "{",
        "}",
        "\"",
        "'",
        "#",
        "\t",
        "\n",
        "\n---\n",
        "&a ",
        "*a",
        "!!int ",
        "!x ",
        "<<: ",
        "|",
        ">",
        "~",
        "%",
        "\0",
        "😀",
        "\"\\U0011FFFF\"",
        "-1",
        "0",
        "1e999",
        "NaN",
        "2147483647",
        "-2147483648",
        "points",
        "never",
        "0 years",
        "1/0",
        "true",
    ];

    private static readonly string[] Numbers = ["mean_size", "level", "0", "1", "25%", ".5", "999999999999999"];
    private static readonly string[] Anything =
    [
        .. Numbers,
        "organic",
        "area",
        "'x'",
        "true",
        "(",
        ")",
        "[",
        "not",
        "in",
        ",",
        "-",
        "=",
    ];

    [Fact]
    public void DamagedFile() =>
        Fuzz.Check(1500, random =>
            AssertHandled(
                Encoding.UTF8.GetString(
                    random.Damage(
                        Encoding.UTF8.GetBytes(BundledRuleSets.Text(random.Pick([.. BundledRuleSets.Names]))),
                        Yaml
                    )
                )
            )
        );

    [Fact]
    public void RandomCondition() =>
        Fuzz.Check(500, random =>
            AssertHandled(
                $"name: a\nintervals:\n  - when: \"{Condition(random, 3)}\"\n    every: 1 year\n  - every: never"
            )
        );

    private static string Condition(Random random, int depth) =>
        random.Next(depth == 0 ? 2 : 5) switch
        {
            0 => $"{Number(random, 2)} {random.Pick("<", ">=", "==", "!=")} {Number(random, 2)}",
            1 => $"{Number(random, 1)} {random.Pick("in", "not in")} [{Number(random, 0)}, {Number(random, 0)}]",
            2 => $"not ({Condition(random, depth - 1)})",
            _ => $"{Condition(random, depth - 1)} {random.Pick("and", "or")} {Condition(random, depth - 1)}",
        };

    private static string Number(Random random, int depth) =>
        depth == 0 || random.Next(2) == 0
            ? random.Pick(random.Next(20) == 0 ? Anything : Numbers)
            : $"({Number(random, depth - 1)} {random.Pick("+", "-", "*", "/")} {Number(random, depth - 1)})";

    private static void AssertHandled(string text)
    {
        BtbScheduler.Rules.RuleSet rules;
        try
        {
            rules = RuleText.Parse(text);
        }
        catch (BadInputException refusal)
        {
            Assert.Matches("^test.yaml[^\n]+[.?]$", refusal.Message);
            return;
        }

        Assert.All(Review.Of(rules), finding => Assert.StartsWith("test.yaml, line ", finding));
        Assert.NotEmpty(rules.Decide(("mean_size", Value.Of(0)), ("level", Value.Of("text"))).Reasons);
    }
}
