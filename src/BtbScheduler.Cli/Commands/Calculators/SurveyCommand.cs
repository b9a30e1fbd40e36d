using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Records.Calculators;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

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

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        Survey survey = SurveyFile.Load(given.GetRequiredValue(file), ReadInspections);
        return PrevalenceAnswers.Survey(new SurveyEstimate(survey));

        // This is called only for a survey that takes its counts from the store.
        Inspections ReadInspections(YearRange years)
        {
            using StoreContext context = StoreOptions.Open(given, cancellation);
            return context.ReadInspections(years);
        }
    }
}
