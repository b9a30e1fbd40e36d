using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Epidemiology.Prevalence;

namespace BtbScheduler.Cli.Commands.Calculators;

/// <summary>A test by name, with any figures of the user's laid over it.</summary>
internal sealed class TestOptions
{
    private readonly Option<string> preset;
    private readonly Option<UncertainProbability> sensitivity;
    private readonly Option<UncertainProbability> specificity;
    private readonly string usual;

    /// <param name="command">Takes the options.</param>
    /// <param name="prefix">Sets a second test's apart, as in "second-".</param>
    /// <param name="usual">The name of the test that is taken unless another is given.</param>
    public TestOptions(Command command, string prefix, string usual)
    {
        string[] names = [.. TestCatalogue.ByName.Keys];
        preset = OptionOf.Parsed(
            $"--{prefix}test",
            "NAME",
            $"One of {Wording.List(names)}; {usual} by default.",
            text =>
                names.Contains(text)
                    ? text
                    : throw new FormatException(
                        $"there is no test {Wording.Quote(text)}. {Wording.Suggest(text, names)}"
                    )
        );
        sensitivity = Calculator.Uncertain($"--{prefix}sensitivity", "In place of that test's.");
        specificity = Calculator.Uncertain($"--{prefix}specificity", "In place of that test's.");
        this.usual = usual;
        command.Add(preset);
        command.Add(sensitivity);
        command.Add(specificity);
    }

    public bool IsGiven(ParseResult given) => given.GetValue(preset) is not null || HasFigures(given);

    /// <summary>What to call the test in a table. One with figures of the user's is no longer the named test.</summary>
    public string Name(ParseResult given, string ifChanged) =>
        HasFigures(given) ? ifChanged : given.GetValue(preset) ?? usual;

    /// <summary>The named test's specificity as measured in Great Britain; null if it was not measured.</summary>
    public UncertainProbability? MeasuredSpecificity(ParseResult given) =>
        TestCatalogue.MeasuredSpecificity(given.GetValue(preset) ?? usual);

    public DiagnosticTest Read(ParseResult given)
    {
        DiagnosticTest named = TestCatalogue.ByName[given.GetValue(preset) ?? usual];
        var test = new DiagnosticTest(
            given.GetValue(sensitivity) ?? named.Sensitivity,
            given.GetValue(specificity) ?? named.Specificity
        );
        if (!Misclassification.IsInformative(test.Sensitivity.Mean, test.Specificity.Mean))
        {
            throw new BadInputException(
                $"{sensitivity.Name} and {specificity.Name} add up to 1 or less, "
                    + "which is no better than a coin. Check both."
            );
        }

        return test;
    }

    private bool HasFigures(ParseResult given) =>
        given.GetValue(sensitivity) is not null || given.GetValue(specificity) is not null;
}
