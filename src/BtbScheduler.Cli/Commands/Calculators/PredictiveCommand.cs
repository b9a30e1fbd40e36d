using System.CommandLine;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class PredictiveCommand : Calculator
{
    private static readonly Probability[] UsualPrevalences = [new(0.001), new(0.01), new(0.1), new(0.3)];

    private readonly Option<Probability[]> prevalence;
    private readonly TestOptions first;
    private readonly TestOptions second;

    public PredictiveCommand(Terminal terminal)
        : base(
            terminal,
            "predictive",
            "The chance that a result is right, for one test or for two alone, in series and in parallel.",
            "--prevalence 1%,10% --test sicct-defra --second-test gamma-defra"
        )
    {
        prevalence = Shares("--prevalence", "Within the herd; 0.1%, 1%, 10% and 30% by default.");
        first = new TestOptions(this, "", "sicct-literature");
        second = new TestOptions(this, "second-", "gamma-literature");
    }

    public override string Details => "With no test given, the skin test is set against gamma-interferon.";

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        var random = new Random(1);
        var one = new TestDraws(first.Read(given), random);
        List<(string, TestDraws)> tests = [(first.Name(given, "test"), one)];
        if (second.IsGiven(given) || !first.IsGiven(given))
        {
            var other = new TestDraws(second.Read(given), random);
            tests.AddRange([
                (second.Name(given, "second-test"), other),
                ("series", one.InSeries(other)),
                ("parallel", one.InParallel(other)),
            ]);
        }

        Probability[] asked = given.GetValue(prevalence) ?? [];
        return AccuracyAnswers.Predictive(tests, asked.Length > 0 ? asked : UsualPrevalences);
    }
}
