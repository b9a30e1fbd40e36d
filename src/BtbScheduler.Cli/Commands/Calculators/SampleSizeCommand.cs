using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class SampleSizeCommand : Calculator
{
    private readonly Option<long?> size;
    private readonly Option<Probability?> prevalence;
    private readonly Option<Probability?> sensitivity;
    private readonly Option<double> confidence;

    public SampleSizeCommand(Terminal terminal)
        : base(
            terminal,
            "sample-size",
            "How many animals to test, to find infection if it is there.",
            "--size 100 --prevalence 5% --sensitivity 90% --confidence 95%"
        )
    {
        size = Whole("--size", "The herd's. Without it the herd is taken as endless.", 1, MostAnimals);
        prevalence = Share("--prevalence", "The least that must be found.").Needed();
        sensitivity = Share("--sensitivity", "For one animal.").Needed();
        confidence = Confidence("The chance of finding it.");
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        var herd = new HerdSampling(
            given.GetValue(size),
            given.GetValue(prevalence)!.Value,
            given.GetValue(sensitivity)!.Value
        );
        Require(herd.Prevalence > 0, "--prevalence is 0, and no sample can find what is not there. Give one above 0.");
        Require(herd.Sensitivity > 0, "--sensitivity is 0, so no sample would find anything. Give one above 0.");
        if (herd.SampleSize(new Probability(given.GetValue(confidence))) is { } needed)
        {
            return SamplingAnswers.SampleSize(herd, needed);
        }

        if (herd.Size is not { } all)
        {
            throw new BadInputException("--prevalence is too small for any sample that could be counted. Raise it.");
        }

        double best = herd.HerdSensitivity(all, new Probability(1));
        throw new BadInputException(
            $"--confidence cannot be reached: testing all {all:N0} gives {best:0.##%}. "
                + "Lower it, or use a more sensitive test."
        );
    }
}
