using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Epidemiology.Prevalence;

namespace BtbScheduler.Cli.Calculators;

/// <summary>A test by name, with any figures of the user's laid over it.</summary>
internal sealed class TestOptions
{
    private readonly Option<string> preset;
    private readonly Option<UncertainProbability> sensitivity,
        specificity;
    private readonly string usual;

    /// <param name="command">Takes the options.</param>
    /// <param name="prefix">Sets a second test's apart, as in "second-".</param>
    /// <param name="usual">The name of the test that is taken unless another is given.</param>
    public TestOptions(Command command, string prefix, string usual)
    {
        string[] names = [.. TestCatalogue.ByName.Keys];
        preset = Common.Parsed($"--{prefix}test", "NAME", $"One of {Wording.List(names)}; {usual} by default.", text =>
            names.Contains(text)
                ? text
                : throw new FormatException($"there is no test {Wording.Quote(text)}. {Wording.Suggest(text, names)}")
        );
        sensitivity = Calculator.Uncertain($"--{prefix}sensitivity", "In place of that test's.");
        specificity = Calculator.Uncertain($"--{prefix}specificity", "In place of that test's.");
        this.usual = usual;
        Array.ForEach<Option>([preset, sensitivity, specificity], command.Add);
    }

    public bool IsGiven(ParseResult given) => given.GetValue(preset) is not null || HasFigures(given);

    public string Name(ParseResult given, string own) => HasFigures(given) ? own : given.GetValue(preset) ?? usual;

    public DiagnosticTest Read(ParseResult given)
    {
        DiagnosticTest named = TestCatalogue.ByName[given.GetValue(preset) ?? usual];
        var test = new DiagnosticTest(
            given.GetValue(sensitivity) ?? named.Sensitivity,
            given.GetValue(specificity) ?? named.Specificity
        );
        return Misclassification.IsInformative(test.Sensitivity.Mean, test.Specificity.Mean)
            ? test
            : throw new BadInputException(
                $"{sensitivity.Name} and {specificity.Name} add up to 1 or less, which is no better than a coin. Check both."
            );
    }

    private bool HasFigures(ParseResult given) =>
        (given.GetValue(sensitivity) ?? given.GetValue(specificity)) is not null;
}
