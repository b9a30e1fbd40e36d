using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Quality;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Worker.Web;

// The API gives these as they are, so their properties can only be added to. The pages show the same.

internal sealed record PlanView(
    string Plan,
    Run? LastRun,
    Run? LastGoodRun,
    DateOnly? AsOf,
    IReadOnlyList<string> MissedTargets,
    IReadOnlyList<string> RiskiestHerds
)
{
    public static PlanView Of(PlanState plan) =>
        new(
            plan.Name,
            plan.Last,
            plan.LastGood,
            plan.List?.Heading.AsOf,
            plan.List?.MissedTargets ?? [],
            plan.List?.Riskiest ?? []
        );
}

internal sealed record WindowView(
    DateOnly WindowStart,
    DateOnly DueDate,
    string Status,
    string Timing,
    string? TestId,
    string Purpose,
    string? Cause,
    DateOnly? RestrictedFrom
)
{
    public static WindowView Of(ListedHerd herd, TestWindow window, ListStatus status) =>
        new(
            window.Start,
            window.Due,
            HerdIndex.Spell(status),
            window.Grounds(),
            herd.Status is null ? null : window.IdFor(herd.HerdId),
            window.Purpose(),
            window.Cause?.Grounds(),
            window.DoneOn is null ? window.RestrictedFrom : null
        );
}

internal sealed record HerdRow(
    string HerdId,
    string? Area,
    int IntervalMonths,
    string Status,
    IReadOnlyList<WindowView> Windows,
    int? Animals,
    DateOnly? LastTest,
    double PFree,
    double? FalsePositiveChance,
    string Reasons,
    string? HerdStatus,
    WindowView? NextUnlisted
)
{
    public static HerdRow Of(HerdRecord record)
    {
        ListedHerd herd = record.Listed;
        return new HerdRow(
            herd.HerdId,
            herd.Area,
            herd.IntervalMonths,
            HerdIndex.Spell(herd.Standing()),
            [.. herd.Windows.Select(window => WindowView.Of(herd, window, herd.StatusOf(window)))],
            herd.Animals,
            herd.LastTest,
            record.FreeToday,
            herd.FalsePositiveChance,
            herd.Reasons,
            ListRow.Spell(herd.Status),
            herd.NextUnlisted is { } next ? WindowView.Of(herd, next, ListStatus.Later) : null
        );
    }
}

internal sealed record ListView(
    string Plan,
    long RunId,
    int Year,
    DateOnly AsOf,
    int Total,
    int Page,
    int PageSize,
    IReadOnlyList<HerdRow> Herds
)
{
    public static ListView Of(Store store, HerdIndex index, ListQuery query)
    {
        (int page, int size) = query.Paging();
        (int total, List<int> places) = index.Find(query, (page - 1L) * size, size);
        return new ListView(
            index.Plan,
            index.List.RunId,
            index.List.Heading.Year,
            index.List.Heading.AsOf,
            total,
            page,
            size,
            [.. store.Lists.Herds(index.Plan, places).Select(HerdRow.Of)]
        );
    }
}

internal sealed record YearView(int Year, int? Size, int? Slaughtered, int? HighRiskAnimals, int? Breakdowns);

internal sealed record TestView(
    DateOnly Date,
    string? TestType,
    int? Animals,
    int? Reactors,
    int? Confirmed,
    int? Inconclusive
);

internal sealed record FreedomView(DateOnly Date, double PFree, bool IsForecast);

internal sealed record HerdView(
    string Plan,
    HerdRow Herd,
    DateOnly? BreakdownSince,
    IReadOnlyList<YearView> History,
    IReadOnlyList<TestView> Tests,
    IReadOnlyList<FreedomView> Freedom
)
{
    public static HerdView Of(Store store, HerdIndex index, string id)
    {
        HerdRecord herd = index.Herd(store, id);
        return new HerdView(
            index.Plan,
            HerdRow.Of(herd),
            herd.Listed.BreakdownSince,
            [.. herd.Years.Select(YearOf)],
            [.. herd.Tests.Select(TestOf)],
            [
                .. index.List.CurveDays.Zip(herd.Freedom, (day, free) =>
                    new FreedomView(day, free, day > index.List.Heading.AsOf)
                ),
            ]
        );

        static TestView TestOf(HerdTest test) =>
            new(test.Date, test.Type, test.Animals, test.Reactors, test.Confirmed, test.Inconclusive);

        static YearView YearOf(HerdYear year) =>
            new(year.Year, year.Size, year.Slaughtered, year.HighRiskAnimals, year.Breakdowns);
    }
}

internal sealed record ComparedView(string Plan, int Year, bool IsBaseline, RuleSetFigures Figures)
{
    /// <summary>Each plan, and then each baseline that differs by more than rounding.</summary>
    public static IReadOnlyList<ComparedView> Of(IReadOnlyList<PlanState> plans) =>
        [
            .. plans
                .Where(plan => plan.List is not null)
                .Select(plan => new ComparedView(plan.Name, plan.List!.Heading.Year, false, plan.List.Figures)),
            .. plans
                .Where(plan => plan.List is not null)
                .Select(plan => new ComparedView(plan.Name, plan.List!.Heading.Year, true, plan.List.Baseline))
                .DistinctBy(view => (view.Year, view.Figures.RuleSet, $"{view.Figures.LatentMean.Mean:G3}")),
        ];
}

internal sealed record RunView(Run Run, int Total, IReadOnlyList<NightlyChange> Changes)
{
    public const int PageSize = 500;

    public static RunView Of(Store store, long id, string? page)
    {
        Run run = store.Runs.Latest(1, before: id + 1).SingleOrDefault(each => each.RunId == id)
            ?? throw new RequestException(404, $"There is no run {id}.");
        IReadOnlyList<NightlyChange> changes = store.Runs.Changes(id);
        return new RunView(
            run,
            changes.Count,
            [.. changes.Skip(PageSize * ((int)(ListQuery.Number("page", page, 1, 100_000) ?? 1) - 1)).Take(PageSize)]
        );
    }
}

internal sealed record FaultView(string Fault, long Count, string Problem, string Treatment);

internal sealed record QualityView(IReadOnlyList<FaultView> Faults, IReadOnlyList<PastImport> Imports)
{
    public const int ImportsShown = 100;

    public static QualityView Of(Store store) =>
        new(
            [
                .. new Audit(store)
                    .Totals()
                    .Select(each => new FaultView(
                        each.Fault.Name,
                        each.Cases,
                        each.Fault.Problem,
                        each.Fault.Treatment
                    )),
            ],
            [.. store.Imports.All().Reverse().Take(ImportsShown)]
        );
}
