using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Worker.Web.Views;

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

/// <summary>One herd, with its history and its probability of freedom.</summary>
/// <remarks>The API gives this as it is, so its properties can only be added to.</remarks>
internal sealed record HerdView(
    string Plan,
    HerdRow Herd,
    DateOnly? BreakdownSince,
    IReadOnlyList<YearView> History,
    IReadOnlyList<TestView> Tests,
    IReadOnlyList<FreedomView> Freedom
)
{
    public static HerdView Of(Store store, HerdIndex index, string id) => Of(index, index.Herd(store, id));

    public static HerdView Of(HerdIndex index, HerdRecord herd)
    {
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
