using System.CommandLine;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Cli.Options;

/// <summary>The options that say what a search is after.</summary>
internal sealed class SearchOptions
{
    private readonly Option<Measure> measure = OptionOf.Parsed(
        "--minimise",
        "herd_tests|cattle_tests|cost",
        "What to save; herd_tests by default. With --budget, what that is in.",
        Measure.Parse
    );

    private readonly Option<Budget> budget = OptionOf.Parsed(
        "--budget",
        "AMOUNT",
        "Seek the least latent infection for this much a year, or a share of the baseline's, as in 80%.",
        ModelValues.Budget
    );

    private readonly Option<double?> tolerance = OptionOf.Parsed<double?>(
        "--tolerance",
        "SHARE",
        "Allow this much more latent infection than the baseline has, as in 5%.",
        text => ModelValues.Share("tolerance", text)
    );

    private readonly Option<bool> robust = OptionOf.Flag(
        "--robust",
        "Hold the winner to the limit under every stress too."
    );

    private readonly Option<bool> discover = new("--discover")
    {
        Description = "With no RULES: find a short points scheme from scratch.",
    };

    private readonly Option<int> conditions = OptionOf
        .Count("--conditions", "The most that a discovered rule set may have.", 1, SearchSettings.ConditionsAllowed)
        .Default(SearchSettings.MostConditions);

    private readonly Option<string[]> facts = OptionOf.Names(
        "--facts",
        "The facts and register columns that it may read."
    );

    private readonly Option<int> candidates = OptionOf
        .Count("--candidates", "Ranges that hold more rule sets than this are sampled.", 1, int.MaxValue)
        .Default(SearchSettings.DefaultCandidates);

    private readonly Option<int> heldOut = OptionOf.Count(
        "--hold-out",
        "The last years, for the second search; a third by default, 0 for none.",
        0,
        100
    );
    private readonly Option<string> name = OptionOf.Text("--name", "NAME", "The winner's name.");

    public SearchOptions(Command command)
    {
        measure.Aliases.Add("--minimize");
        Option[] all = [measure, budget, tolerance, robust, discover, conditions, facts, candidates, heldOut, name];
        foreach (Option option in all)
        {
            command.Add(option);
        }
    }

    /// <exception cref="BadInputException">The options do not go together.</exception>
    public SearchSettings Read(ParseResult given, bool hasTemplate)
    {
        RefuseClashes(given, hasTemplate);
        return new SearchSettings
        {
            Measure = given.GetValue(measure) ?? Measure.HerdTests,
            Budget = given.GetValue(budget),
            Tolerance = given.GetValue(tolerance) ?? 0,
            IsRobust = given.GetValue(robust),
            Candidates = given.GetValue(candidates),
            HeldOutYears = IsGiven(given, heldOut) ? given.GetValue(heldOut) : null,
            Conditions = given.GetValue(conditions),
            Facts = IsGiven(given, facts) ? given.GetValue(facts) : null,
            Name = given.GetValue(name) is { } own ? Wording.OneLine(own).Trim() : null,
        };
    }

    private static bool IsGiven(ParseResult given, Option option) => given.GetResult(option) is { Implicit: false };

    private void RefuseClashes(ParseResult given, bool hasTemplate)
    {
        if (hasTemplate == given.GetValue(discover))
        {
            throw new BadInputException("give either RULES, whose ranges are searched, or --discover.");
        }

        if (IsGiven(given, budget) && IsGiven(given, tolerance))
        {
            throw new BadInputException("--budget limits effort and --tolerance limits infection. Give only one.");
        }

        if (hasTemplate && (IsGiven(given, facts) || IsGiven(given, conditions)))
        {
            throw new BadInputException("--facts and --conditions go with --discover. Remove them, or RULES.");
        }

        if (!hasTemplate && IsGiven(given, candidates))
        {
            throw new BadInputException(
                "--candidates goes with RULES. Remove it, or try --discover with another --seed."
            );
        }
    }
}
