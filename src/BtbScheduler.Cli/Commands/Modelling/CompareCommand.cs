using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Modelling;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Briefings;
using BtbScheduler.Reports.Maps;

namespace BtbScheduler.Cli.Commands.Modelling;

internal sealed class CompareCommand : ReportCommand
{
    private readonly Argument<string[]> ruleSets;
    private readonly Option<YearRange> years;
    private readonly Option<string> baseline;
    private readonly Option<string> by;
    private readonly Option<bool> rolling;
    private readonly Option<string> boundaries;
    private readonly ModelOptions model;
    private readonly SetOption set = new();

    public CompareCommand(Terminal terminal)
        : base(
            terminal,
            "compare",
            "Set rule sets side by side: tests, false alarms and undetected infection.",
            "btb compare four-yearly similar four-yearly@gamma --years 2019-2025",
            OutputFormats.OfComparisons
        )
    {
        ruleSets = Take(SharedOptions.RuleSets());
        years = Take(SharedOptions.Years().Needed());
        baseline = Take(SharedOptions.Baseline());
        by = Take(
            OptionOf.Text("--by", "WHAT", "Divide the results by year, class, area, or a column of the register.")
        );
        rolling = Take(OptionOf.Flag("--rolling", "Assign every year afresh, from only what was known as it began."));
        boundaries = Take(SharedOptions.Boundaries());
        model = new ModelOptions(this);
        Add(set);
        StoreOptions.AddTo(this);
    }

    public override string Details =>
        "RULES@MODEL runs one rule set under its own model: gamma, visual-only, or a model file.\n"
        + "--out report.html writes a page to print, with charts.";

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        string? division = given.GetValue(by);
        bool asPage = Format(given) == OutputFormat.Html;
        if (asPage && division is not null)
        {
            throw new BadInputException(
                "the page has its own tables by year, herd type and area. Remove --by, or choose another format."
            );
        }

        Boundaries? areas = asPage
            ? BoundaryFile.Load(StoreOptions.Settings(given).BoundariesFile(given.GetValue(boundaries)))
            : null;
        ComparisonSettings settings = model.Read(given, StoreOptions.Settings(given)).Load();
        var request = new CompareRequest(given.GetRequiredValue(ruleSets), given.GetRequiredValue(years))
        {
            Baseline = given.GetRequiredValue(baseline),
            Changes = set.Changes(given),
            Settings = settings with
            {
                Rolling = given.GetValue(rolling),
                GroupBy = division is "year" or "class" ? null : division,
            },
        };
        using StoreContext context = StoreOptions.Open(given, cancellation);
        Comparison comparison = CompareRuleSets.Run(context, request);
        if (asPage)
        {
            var briefing = new Briefing(comparison);
            return new CommandOutput(
                BriefingPage.Of(briefing, BriefingProvenance.Of(context, Terminal.Warnings), areas)
            );
        }

        Report report = division switch
        {
            null => ComparisonReport.Of(comparison),
            "year" => ComparisonReport.ByYear(comparison),
            "class" => ComparisonReport.ByClass(comparison),
            _ => ComparisonReport.ByGroup(comparison),
        };
        return new CommandOutput(report);
    }
}
