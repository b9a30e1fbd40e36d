using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Epidemiology;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Calculators;

internal sealed class FreedomCommand : Calculator
{
    private readonly Option<Probability[]> sensitivity,
        introduction;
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
        (Probability[] found, Probability[] entering) = (
            given.GetRequiredValue(sensitivity),
            given.GetRequiredValue(introduction)
        );
        int count = (int)(given.GetValue(periods) ?? Math.Max(found.Length, entering.Length));
        foreach (
            (Option option, int length) in ((Option, int)[])
                [(sensitivity, found.Length), (introduction, entering.Length)]
        )
        {
            Require(
                length == 1 || length == count,
                $"{option.Name} has {length} values for {count} periods. Give one for each, or one for all."
            );
        }

        return SamplingAnswers.Freedom(
            given.GetValue(prior)!.Value,
            [.. Enumerable.Range(0, count).Select(at => (found[at % found.Length], entering[at % entering.Length]))]
        );
    }
}
