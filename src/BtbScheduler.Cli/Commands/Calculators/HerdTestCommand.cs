using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class HerdTestCommand : Calculator
{
    private readonly Option<long?> size;
    private readonly Option<long?> tested;
    private readonly Option<Probability?> prevalence;
    private readonly Option<Probability?> sensitivity;
    private readonly Option<Probability?> specificity;

    public HerdTestCommand(Terminal terminal)
        : base(
            terminal,
            "herd-test",
            "The chance that testing some animals finds an infected herd, or clears a clean one.",
            "--size 100 --tested 30 --prevalence 7% --sensitivity 90% --specificity 99.9%"
        )
    {
        size = Whole("--size", "The herd's. Without it the herd is taken as endless.", 1, MostAnimals);
        tested = Whole("--tested", "The animals tested.", 0, MostAnimals).Needed();
        prevalence = Share("--prevalence", "Within an infected herd.").Needed();
        sensitivity = Share("--sensitivity", "For one animal.").Needed();
        specificity = Share("--specificity", "For one animal.").Default(new Probability(1));
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        var herd = new HerdSampling(
            given.GetValue(size),
            given.GetValue(prevalence)!.Value,
            given.GetValue(sensitivity)!.Value
        );
        RequireWithin(tested, given.GetValue(tested), size, herd.Size);
        RequireInformative(herd.Sensitivity, given.GetValue(specificity)!.Value);
        return SamplingAnswers.HerdTest(herd, given.GetValue(tested)!.Value, given.GetValue(specificity)!.Value);
    }
}
