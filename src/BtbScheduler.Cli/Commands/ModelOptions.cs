using System.CommandLine;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Cli.Commands;

/// <summary>The options of each command that runs the freedom model. They stand over the model file.</summary>
internal sealed class ModelOptions
{
    private readonly Option<string> model = Common.Model();
    private readonly Option<int> iterations = Common.Iterations();
    private readonly Option<int> seed = Common.Seed();
    private readonly Option<string[]> costs = Pairs(
        "--cost",
        "The price of a visit, an animal or a false_positive, as in visit=120."
    );

    private readonly Option<Eligible> eligible = Common.Parsed(
        "--eligible",
        "WHICH",
        "The animals that a test covers: all, last-test, or a share such as 60%.",
        ModelValues.Eligible
    );

    public ModelOptions(Command command) =>
        Array.ForEach<Option>([model, iterations, seed, eligible, costs], command.Add);

    public static Option<string[]> Pairs(string name, string description) =>
        new(name) { Description = $"{description} It may be repeated.", HelpName = "NAME=VALUE" };

    /// <summary>Applies each NAME=VALUE of an option in turn.</summary>
    public static T Fold<T>(ParseResult given, Option<string[]> option, T start, Func<T, string, string, T> with)
    {
        try
        {
            return (given.GetValue(option) ?? []).Aggregate(start, (sum, pair) =>
                pair.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
                    ? with(sum, name, value)
                    : throw new FormatException($"{Wording.Quote(pair)} has no value. Write it as NAME=VALUE.")
            );
        }
        catch (FormatException error)
        {
            throw new BadInputException($"{option.Name}: {error.Message}", error);
        }
    }

    public string? File(ParseResult given) => given.GetValue(model);

    public ComparisonSettings Read(ParseResult given)
    {
        ModelSettings file = ModelFile.Load(given.GetValue(model));
        return new ComparisonSettings
        {
            Model = file with
            {
                Eligible = given.GetValue(eligible) ?? file.Eligible,
                Costs = Fold(given, costs, file.Costs, ModelValues.WithCost),
            },
            Iterations = given.GetValue(iterations),
            Seed = given.GetValue(seed),
        };
    }
}
