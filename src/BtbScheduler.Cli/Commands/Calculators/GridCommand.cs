using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class GridCommand : Calculator
{
    private readonly Option<Probability[]> apparent;
    private readonly Option<Probability[]> sensitivity;
    private readonly Option<Probability[]> specificity;

    public GridCommand(Terminal terminal)
        : base(
            terminal,
            "grid",
            "True prevalence for every pair of some sensitivities and specificities.",
            "--apparent 21%,26% --sensitivity 61%,68%,75% --specificity 85%,88%,91%"
        )
    {
        apparent = Shares("--apparent", "Apparent prevalences.").Needed();
        sensitivity = Shares("--sensitivity", "The rows.").Needed();
        specificity = Shares("--specificity", "The columns.").Needed();
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        Probability[] prevalences = given.GetRequiredValue(apparent);
        Probability[] sensitivities = given.GetRequiredValue(sensitivity);
        Probability[] specificities = given.GetRequiredValue(specificity);
        double worstSensitivity = sensitivities.Min(each => each.Value);
        double worstSpecificity = specificities.Min(each => each.Value);
        RequireInformative(worstSensitivity, worstSpecificity);
        var worstTest = new Misclassification(worstSensitivity, worstSpecificity);
        foreach (Probability prevalence in prevalences)
        {
            if (worstTest.Doubt(prevalence) is { } doubt)
            {
                Terminal.Warn($"in some cells, {doubt}");
            }
        }

        return PrevalenceAnswers.Grid(prevalences, sensitivities, specificities);
    }
}
