using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>One herd: its interval and why, its probability of freedom, and its history.</summary>
internal static class HerdPage
{
    public static Page Of(Store store, Shelf shelf, string? plan, string id)
    {
        HerdIndex index = shelf.Index(store, plan);
        var view = HerdView.Of(store, index, id);
        (HerdRow herd, int year) = (view.Herd, index.List.Heading.Year);
        string subtitle =
            $"{view.Plan}, as of {index.List.Heading.AsOf:O}.{(herd.Area is null ? "" : $" Area: {herd.Area}.")}";
        Page page = Routes
            .New($"Herd {herd.HerdId}", subtitle, "/list", index.List.IsSynthetic)
            .Section("Its tests, and why")
            .Lead(
                herd.IntervalMonths == 0
                    ? "It is exempt from routine tests."
                    : $"It is tested every "
                        + $"{TestInterval.OfMonths(herd.IntervalMonths)}{(herd.Windows is [] ? $", and is not due in {year}" : "")}."
            )
            .Points([
                $"Reasons: {herd.Reasons}.",
                herd.HerdStatus is null ? null : $"Herd status: {herd.HerdStatus}.",
                .. herd.Windows.Append(herd.NextUnlisted).OfType<WindowView>().Select(Describe),
                herd.FalsePositiveChance is { } chance
                    ? $"If it is clean, a test of its {herd.Animals:N0} cattle has a {chance:0.0%} chance of a reactor."
                    : null,
            ])
            .Links(
                "Under another plan",
                shelf.Names.Except([view.Plan]).Select(other => Routes.ToHerd(other, herd.HerdId) with { Text = other })
            )
            .Section("Freedom from infection");
        _ = view.BreakdownSince is { } since
            ? page.Notice($"A breakdown has been open since {since:O}.")
            : page.Text($"The probability that it is free on {index.List.Heading.AsOf:O} is {herd.PFree:0.00%}.")
                .Figure("Its probability of freedom. The forecast holds if nothing is found.", Curve(view.Freedom));
        page.Section("History")
            .Table(
                "By year",
                Table.Of(
                    view.History,
                    ("Year", row => $"{row.Year}"),
                    ("Size", row => row.Size),
                    ("Slaughtered", row => row.Slaughtered),
                    ("High-risk animals", row => row.HighRiskAnimals),
                    ("Breakdowns", row => row.Breakdowns)
                )
            );
        return view.Tests is []
            ? page.Text("No test is on record.")
            : page.Table(
                "Tests",
                Table.Of(
                    view.Tests.Reverse(),
                    ("Date", row => row.Date),
                    ("Type", row => row.TestType),
                    ("Animals", row => row.Animals),
                    ("Reactors", row => row.Reactors),
                    ("Confirmed", row => row.Confirmed),
                    ("Inconclusive", row => row.Inconclusive)
                )
            );
    }

    private static string Describe(WindowView window) =>
        $"From {window.WindowStart:O} to {window.DueDate:O} ({window.Status}): {window.Timing}."
        + (window.Cause is null ? "" : $" Its purpose is {window.Purpose}, because {window.Cause}.")
        + (window.RestrictedFrom is { } day ? $" Without it, the herd is restricted from {day:O}." : "");

    private static Chart Curve(IReadOnlyList<FreedomView> days) =>
        new Chart(
            "The herd's probability of freedom over time.",
            new Scale("Start of year") { IsWhole = true },
            new Scale("Probability of freedom", To: 1) { IsPercent = true }
        )
        {
            Height = 300,
        }
            .Line("So far", days.Where(day => !day.IsForecast).Select(Point), 0, marked: true)
            .Line("Forecast", days.Skip(days.Count(day => !day.IsForecast) - 1).Select(Point), 1, marked: true);

    private static (double, double) Point(FreedomView day) =>
        (day.Date.Year + ((double)day.Date.DayOfYear / new DateOnly(day.Date.Year, 12, 31).DayOfYear), day.PFree);
}
