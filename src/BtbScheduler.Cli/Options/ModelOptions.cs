using System.CommandLine;
using BtbScheduler.Application.Configuration;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Cli.Options;

/// <summary>The options of each command that runs the freedom model. They win over the model file.</summary>
internal sealed class ModelOptions
{
    private const int MostLongRunYears = 100;

    private readonly Option<string> model = OptionOf.Text(
        "--model",
        "FILE",
        "A model file. By default the settings file's, or else the values of Bessell et al. 2013."
    );

    private readonly Option<int> iterations = OptionOf
        .Count("--iterations", "Draws of the model; best a multiple of 12.", 1, SettingCatalogue.MostIterations)
        .Default(ComparisonSettings.DefaultIterations);

    private readonly Option<int> seed = SharedOptions.Seed();

    private readonly Option<int> longRun = OptionOf
        .Count(
            "--long-run",
            "The years for which infection may build up in the long run; 0 turns it off.",
            0,
            MostLongRunYears
        )
        .Default(ComparisonSettings.DefaultLongRunYears);

    private readonly Option<Eligible> eligible = OptionOf.Parsed(
        "--eligible",
        "WHICH",
        "The animals that a test covers: all, last-test, or a share such as 60%.",
        ModelValues.Eligible
    );

    private readonly Option<string[]> costs = OptionOf.Pairs(
        "--cost",
        "The price of a visit, an animal or a false_positive, as in visit=120."
    );

    public ModelOptions(Command command)
    {
        command.Add(model);
        command.Add(iterations);
        command.Add(seed);
        longRun.HelpName = "YEARS";
        command.Add(longRun);
        command.Add(eligible);
        command.Add(costs);
    }

    public ModelChoice Read(ParseResult given, SharedSettings settings) =>
        new(settings.ModelFile(given.GetValue(model)))
        {
            Iterations = given.GetValue(iterations),
            Seed = given.GetValue(seed),
            LongRunYears = given.GetValue(longRun),
            Eligible = given.GetValue(eligible),
            Costs = given.GetValue(costs) ?? [],
        };
}
