using System.CommandLine;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Records.Calculators;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Calculators;

internal sealed class SurveyCommand : Calculator
{
    private readonly Argument<string> file;

    public SurveyCommand(Terminal terminal)
        : base(
            terminal,
            "survey",
            "Prevalence from an abattoir survey, with its biases and limitations.",
            "fluke-county",
            readsStore: true
        ) =>
        file = Take(
            new Argument<string>("FILE")
            {
                Description = "A survey file, or a bundled one: fluke-farm or fluke-county.",
            }
        );

    protected override Report Answer(ParseResult given, CancellationToken cancellation) =>
        PrevalenceAnswers.Survey(
            new SurveyEstimate(
                SurveyFile.Load(given.GetRequiredValue(file), years => ReadInspections(given, years, cancellation))
            )
        );
}
