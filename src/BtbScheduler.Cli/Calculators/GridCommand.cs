using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Prevalence;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Calculators;

internal sealed class GridCommand : Calculator
{
    private readonly Option<Probability[]> apparent,
        sensitivity,
        specificity;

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
        (Probability[] seen, Probability[] se, Probability[] sp) = (
            given.GetRequiredValue(apparent),
            given.GetRequiredValue(sensitivity),
            given.GetRequiredValue(specificity)
        );
        (double worstSe, double worstSp) = (se.Min(each => each.Value), sp.Min(each => each.Value));
        RequireInformative(worstSe, worstSp);
        var worst = new Misclassification(worstSe, worstSp);
        Array.ForEach([.. seen.Select(each => worst.Doubt(each)).OfType<string>()], doubt =>
            Terminal.Warn($"in some cells, {doubt}")
        );
        return PrevalenceAnswers.Grid(seen, se, sp);
    }
}
