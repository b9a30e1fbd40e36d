using System.CommandLine;
using System.Globalization;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Cli.Commands;

/// <summary>The options and arguments that several commands share.</summary>
internal static class Common
{
    public const string DatabaseFlag = "--db",
        UsualDatabase = "btb.db";

    private const int MostIterations = 1_000_000;

    public static Argument<string> RuleSet() =>
        new("RULES") { Description = "A rule file, or the name of a bundled rule set." };

    public static Argument<string[]> RuleSets() =>
        new("RULES") { Description = "Rule files, or names of bundled rule sets.", Arity = ArgumentArity.OneOrMore };

    public static Option<string> Database() =>
        Path(DatabaseFlag, "STORE", "A file, or a PostgreSQL connection string. The variable BTB_DB sets the default.")
            .Default(Environment.GetEnvironmentVariable("BTB_DB") is [_, ..] path ? path : UsualDatabase);

    public static Argument<string> Herd() => new("HERD") { Description = "The herd's id." };

    public static Argument<string> Edition() =>
        new("EDITION") { Description = "The number that 'btb editions' shows." };

    public static Option<int?> EditionOption(string description) =>
        Parsed<int?>("--edition", "N", description, text => WholeNumber(text, 1, int.MaxValue));

    public static bool IsEdition(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out _);

    public static int EditionNumber(string text) =>
        IsEdition(text)
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : throw new BadInputException(
                $"{Wording.Quote(text)} is not an edition's number. 'btb editions' lists them."
            );

    public static Option<string> Capacity() =>
        Path("--capacity", "FILE", "A table of the tests or cattle that can be done in a month.");

    public static Option<YearRange> Years() =>
        Parsed("--years", "A-B", "Calendar years, both inclusive, such as 2019-2025.", YearRange.Parse);

    public static Option<int?> Year(string description) =>
        Parsed<int?>("--year", "Y", description, text => WholeNumber(text, YearRange.Earliest, YearRange.Latest));

    public static Option<DateOnly?> AsOf() =>
        Date(
            "--as-of",
            "Use the records up to the end of this day. By default today; for a year with no edition, no later than its eve."
        );

    public static Option<DateOnly?> AsOfToday() =>
        Date("--as-of", "Use the records up to the end of this day. By default, today.");

    public static Option<DateOnly?> Date(string name, string description) =>
        Parsed<DateOnly?>(name, "DATE", description, text =>
            DateOnly.TryParseExact(text, "yyyy-M-d", out DateOnly date)
            && date.Year is >= YearRange.Earliest and <= YearRange.Latest
                ? date
                : throw new FormatException(
                    $"{Wording.Quote(text)} is not a date. Write it as year-month-day, such as 2015-12-31."
                )
        );

    public static Option<string> Map() =>
        Path("--map", "FILE", "A map file, which renames columns and translates codes.");

    public static Option<string> Model() =>
        Path("--model", "FILE", "A model file. By default, the values of Bessell et al. 2013.");

    public static Option<string> Baseline() =>
        Path("--baseline", "RULES", "The rule set that verdicts are against.").Default(BundledRuleSets.Baseline);

    public static Option<int> Iterations() =>
        Count("--iterations", "Draws of the model; best a multiple of 12.", 1, MostIterations)
            .Default(ComparisonSettings.DefaultIterations);

    public static Option<int> Seed() =>
        Count("--seed", "The same seed gives the same result.", 0, int.MaxValue)
            .Default(ComparisonSettings.DefaultSeed);

    public static Option<int> Count(string name, string description, int least, int most) =>
        Parsed(name, "N", description, text => WholeNumber(text, least, most));

    /// <summary>Empty where it is not given.</summary>
    public static Option<string[]> Names(string name, string description) =>
        Parsed(name, "A,B", description, text => text.Split(',', StringSplitOptions.TrimEntries));

    public static Option<string> Path(string name, string placeholder, string description) =>
        Parsed(name, placeholder, description, text =>
            string.IsNullOrWhiteSpace(text) ? throw new FormatException("the value is empty.") : text
        );

    /// <summary>An option whose parser says what is wrong by throwing <see cref="FormatException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string placeholder, string description, Func<string, T> parse) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                try
                {
                    return parse(result.Tokens[^1].Value);
                }
                catch (FormatException error)
                {
                    result.AddError($"{name}: {error.Message}");
                    return default;
                }
            },
        };

    /// <summary>
    /// The file that an option names, once it is known that it can be written. The ending keeps a slip from replacing a store.
    /// </summary>
    public static string? Target(ParseResult given, Option<string> option, params string[] endings)
    {
        if (given.GetValue(option) is not { } path)
        {
            return null;
        }

        if (Directory.Exists(path) || !endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
        {
            throw new BadInputException(
                $"{option.Name}: cannot write to {path}. Give a file whose name ends in {Wording.List(endings)}."
            );
        }

        Report.CheckFolder(path);
        return path;
    }

    public static Option<T> Default<T>(this Option<T> option, T value)
    {
        option.DefaultValueFactory = _ => value;
        return option;
    }

    public static Option<T> Needed<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }

    private static int WholeNumber(string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        && number >= least
        && number <= most
            ? number
            : throw new FormatException($"{Wording.Quote(text)} is not a whole number from {least} to {most}.");
}
