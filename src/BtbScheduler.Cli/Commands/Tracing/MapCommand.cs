using System.CommandLine;
using BtbScheduler.Application.Configuration;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Application.Modelling;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Maps;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Reports.Tracing;

namespace BtbScheduler.Cli.Commands.Tracing;

internal sealed class MapCommand : ReportCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<string> by;
    private readonly Option<int?> year;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<string> boundaries;
    private readonly Option<bool> grouped;
    private readonly SetOption set = new();

    public MapCommand(Terminal terminal)
        : base(
            terminal,
            "map",
            "Draw the herds by status, interval or freedom.",
            "btb map improved --out map.html",
            OutputFormats.OfPictures
        )
    {
        ruleSet = Take(SharedOptions.RuleSet());
        by = Take(
            OptionOf.Choice(
                "--by",
                "What to show. By default a page has all three, and a picture has the status.",
                [.. MapTheme.All.Select(theme => theme.Name)]
            )
        );
        year = Take(SharedOptions.Year("The year of the list. By default, next year."));
        asOf = Take(SharedOptions.AsOf());
        boundaries = Take(SharedOptions.Boundaries());
        grouped = Take(OptionOf.Flag("--no-farms", "Show only areas or squares, however few the herds are."));
        Add(set);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        SharedSettings settings = StoreOptions.Settings(given);
        Boundaries? areas = BoundaryFile.Load(settings.BoundariesFile(given.GetValue(boundaries)));
        string? name = given.GetValue(by) ?? (Format(given) == OutputFormat.Chart ? MapTheme.Status.Name : null);
        MapTheme[] themes = [.. MapTheme.All.Where(theme => name is null || theme.Name == name)];
        ComparisonSettings? model = themes.Contains(MapTheme.Freedom)
            ? new ModelChoice(settings.ModelFile(flag: null)).Load()
            : null;

        using StoreContext context = StoreOptions.Open(given, cancellation);
        var request = new ListRequest(set.On(given, given.GetRequiredValue(ruleSet)))
        {
            Year = given.GetValue(year),
            AsOf = given.GetValue(asOf),
        };
        (TestList list, MappedHerd[] herds) = MapHerds.Run(context, request, model);
        string basis = $"{list.Rules.Name} for {list.Plan.Year}, as of {list.Plan.AsOf:O}";
        var page = new Page(
            "Herd maps",
            $"{basis}.",
            context.Population.IsSynthetic ? "Synthetic data: these herds are made up." : null
        );
        return new CommandOutput(
            MapReports.Of(herds, new HerdMap(herds, areas, mayShowFarms: !given.GetValue(grouped)), themes, page),
            $"{basis}: {Wording.Count(herds.Length, "herd")}, "
                + $"of which {herds.Count(herd => herd.Place is null):N0} have no location."
        );
    }
}
