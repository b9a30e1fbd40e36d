using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class FalsePositivesCommand : Calculator
{
    private readonly Option<long?> size;
    private readonly TestOptions test;

    public FalsePositivesCommand(Terminal terminal)
        : base(
            terminal,
            "false-positives",
            "The chance of each number of reactors in a clean herd.",
            "--size 117 --specificity 99.9%"
        )
    {
        size = Whole("--size", "The animals tested.", 1, LargestHerd).Needed();
        test = new TestOptions(this, "", "sicct-defra");
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation) =>
        AccuracyAnswers.FalsePositives(new FalseAlarms((int)given.GetValue(size)!.Value, test.Read(given).Specificity));
}
