using System.CommandLine;
using System.Globalization;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Cli.Options;

/// <summary>The options and arguments that several commands share, so that they read alike in each.</summary>
internal static class SharedOptions
{
    public static Argument<string> RuleSet() =>
        new("RULES") { Description = "A rule file, or the name of a bundled rule set." };

    public static Argument<string?> OptionalRuleSet() =>
        new("RULES") { Description = RuleSet().Description, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string[]> RuleSets() =>
        new("RULES") { Description = "Rule files, or names of bundled rule sets.", Arity = ArgumentArity.OneOrMore };

    public static Argument<string> Herd() => new("HERD") { Description = "The herd's id." };

    public static Argument<string> Edition() =>
        new("EDITION") { Description = "The number that 'btb editions' shows." };

    public static Option<int?> EditionOption(string description) =>
        OptionOf.Parsed<int?>("--edition", "N", description, text => OptionOf.WholeNumber(text, 1, int.MaxValue));

    /// <summary>Null if the text is no number.</summary>
    public static int? EditionNumberIn(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    public static int EditionNumber(string text) =>
        EditionNumberIn(text)
        ?? throw new BadInputException($"{Wording.Quote(text)} is not an edition's number. 'btb editions' lists them.");

    public static Option<YearRange> Years() =>
        OptionOf.Parsed("--years", "A-B", "Calendar years, both inclusive, such as 2019-2025.", YearRange.Parse);

    public static Option<int?> Year(string description) =>
        OptionOf.Parsed<int?>("--year", "Y", description, text =>
            OptionOf.WholeNumber(text, YearRange.Earliest, YearRange.Latest)
        );

    public static Option<DateOnly?> AsOf() =>
        OptionOf.Date(
            "--as-of",
            "Use the records up to the end of this day. By default today; "
                + "for a year with no edition, no later than its eve."
        );

    public static Option<DateOnly?> AsOfToday() =>
        OptionOf.Date("--as-of", "Use the records up to the end of this day. By default, today.");

    public static Option<string> Baseline() =>
        OptionOf
            .Text("--baseline", "RULES", "The rule set that verdicts are against.")
            .Default(BundledRuleSets.Baseline);

    public static Option<string> Boundaries() =>
        OptionOf.Text(
            "--boundaries",
            "FILE",
            "Your own areas for the maps, as GeoJSON. The settings file may name it."
        );

    public static Option<int> Seed() =>
        OptionOf
            .Count("--seed", "The same seed gives the same result.", 0, int.MaxValue)
            .Default(ComparisonSettings.DefaultSeed);
}
