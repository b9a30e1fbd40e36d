using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Records.Calculators;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Application.Inputs;

/// <summary>The freedom model as a user asks for it: a model file, and values that win over that file's.</summary>
/// <param name="File">Null for the default model.</param>
internal sealed record ModelChoice(string? File)
{
    public int Iterations { get; init; } = ComparisonSettings.DefaultIterations;

    public int Seed { get; init; } = ComparisonSettings.DefaultSeed;

    public int LongRunYears { get; init; } = ComparisonSettings.DefaultLongRunYears;

    /// <summary>Whether to set the model's false alarms against those on record.</summary>
    public bool ChecksFalseAlarms { get; init; } = true;

    public Eligible? Eligible { get; init; }

    /// <summary>Each is written as NAME=VALUE.</summary>
    public IReadOnlyList<string> Costs { get; init; } = [];

    public Targets Targets { get; init; } = new();

    public Probability? DesignPrevalence { get; init; }

    /// <summary>Surveillance that the country has beside these herds' tests and slaughter.</summary>
    public TreeChoice? Tree { get; init; }

    /// <exception cref="BadInputException">A file or a value is faulty.</exception>
    public ComparisonSettings Load()
    {
        ModelSettings fromFile = ModelFile.Load(File);
        ModelSettings model = fromFile with
        {
            Eligible = Eligible ?? fromFile.Eligible,
            Costs = NamedValues.Apply("--cost", Costs, fromFile.Costs, ModelValues.WithCost),
            National = fromFile.National with
            {
                DesignPrevalence = DesignPrevalence ?? fromFile.National.DesignPrevalence,
                Further = Tree?.Load() ?? fromFile.National.Further,
            },
            Targets = new Targets
            {
                Verdict = Targets.Verdict ?? fromFile.Targets.Verdict,
                LongRunVerdict = Targets.LongRunVerdict ?? fromFile.Targets.LongRunVerdict,
                SystemSensitivity = Targets.SystemSensitivity ?? fromFile.Targets.SystemSensitivity,
                Freedom = Targets.Freedom ?? fromFile.Targets.Freedom,
                LatentMean = Targets.LatentMean ?? fromFile.Targets.LatentMean,
            },
        };
        return new ComparisonSettings
        {
            Model = model,
            Iterations = Iterations,
            Seed = Seed,
            ChecksFalseAlarms = ChecksFalseAlarms,
            LongRunYears = LongRunYears,
        };
    }
}

/// <summary>A scenario tree as a user names it.</summary>
/// <param name="File">A tree file, or the name of a bundled tree.</param>
/// <param name="Components">Empty for all of the tree's components.</param>
/// <param name="Scenario">Null for the tree as it is written.</param>
internal sealed record TreeChoice(string File, string[] Components, string? Scenario)
{
    public FurtherSurveillance Load() => TreeFile.Further(File, Components, Scenario);
}
