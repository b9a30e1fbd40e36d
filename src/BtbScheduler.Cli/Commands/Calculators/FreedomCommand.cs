using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class FreedomCommand : Calculator
{
    private readonly Option<Probability[]> sensitivity;
    private readonly Option<Probability[]> introduction;
    private readonly Option<Probability?> prior;
    private readonly Option<long?> periods;

    public FreedomCommand(Terminal terminal)
        : base(
            terminal,
            "freedom",
            "The probability of freedom, as period after period finds nothing.",
            "--sensitivity 40%,70%,20% --introduction 1% --prior-free 50%"
        )
    {
        sensitivity = Shares("--sensitivity", "Of each period's surveillance, or one for all.").Needed();
        introduction = Shares(
                "--introduction",
                "The chance that infection enters in each period, before it is looked for; or one for all."
            )
            .Needed();
        prior = Share("--prior-free", "Before the first period.").Default(new Probability(0.5));
        periods = Whole("--periods", "How many, where one value stands for all.", 1, 100_000);
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        Probability[] found = given.GetRequiredValue(sensitivity);
        Probability[] entering = given.GetRequiredValue(introduction);
        int count = (int)(given.GetValue(periods) ?? Math.Max(found.Length, entering.Length));
        Probability[] foundEachPeriod = ForEachPeriod(sensitivity, found, count);
        Probability[] enteringEachPeriod = ForEachPeriod(introduction, entering, count);
        return SamplingAnswers.Freedom(given.GetValue(prior)!.Value, [.. foundEachPeriod.Zip(enteringEachPeriod)]);
    }

    private static Probability[] ForEachPeriod(Option option, Probability[] values, int count)
    {
        if (values.Length == 1)
        {
            return [.. Enumerable.Repeat(values[0], count)];
        }

        Require(
            values.Length == count,
            $"{option.Name} has {values.Length} values for {count} periods. Give one for each, or one for all."
        );
        return values;
    }
}
