using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>One herd: its interval and why, its probability of freedom, and its history.</summary>
internal static class HerdPage
{
    public static Page Of(Store store, PlanReadModel plans, string? plan, string id)
    {
        HerdIndex index = plans.Index(store, plan);
        HerdRecord record = index.Herd(store, id);
        var view = HerdView.Of(index, record);
        HerdRow herd = view.Herd;
        DateOnly asOf = index.List.Heading.AsOf;
        string area = herd.Area is null ? "" : $" Area: {herd.Area}.";
        IEnumerable<Link> otherPlans = plans
            .Names.Except([view.Plan])
            .Select(other => LinkTo.Herd(other, herd.HerdId) with { Text = other });
        Page page = PageLayout
            .New($"Herd {herd.HerdId}", $"{view.Plan}, as of {asOf:O}.{area}", "/list", index.List.IsSynthetic)
            .Section("Its tests, and why")
            .Lead(DescribeInterval(herd, index.List.Heading.Year))
            .Points(Details(herd))
            .Links("Under another plan", otherPlans);
        page.Links("Incidents behind its tests", IncidentsBehind(store, index.Plan, record.Listed));
        AddFreedom(page, view, asOf);
        AddHistory(page, view);
        return page;
    }

    /// <summary>
    /// Links to its own live incidents, and to those of the other herds that have called for its tests.
    /// </summary>
    private static IEnumerable<Link> IncidentsBehind(Store store, string plan, ListedHerd herd)
    {
        IEnumerable<string?> sources = herd
            .Windows.Append(herd.NextUnlisted)
            .SelectMany(test => test?.Cause?.Sources ?? [])
            .Where(source => source.IncidentStart is not null)
            .Select(source => source.HerdId);
        return sources
            .Prepend(herd.HerdId)
            .Distinct()
            .SelectMany(source => store.Incidents.SummariesOf(plan, source!))
            .Select(incident => LinkTo.Incident(plan, incident.HerdId, incident.Start));
    }

    private static string DescribeInterval(HerdRow herd, int year)
    {
        if (herd.IntervalMonths == 0)
        {
            return "It is exempt from routine tests.";
        }

        string notDue = herd.Windows.Count == 0 ? $", and is not due in {year}" : "";
        return $"It is tested every {TestInterval.OfMonths(herd.IntervalMonths)}{notDue}.";
    }

    private static IEnumerable<string> Details(HerdRow herd)
    {
        yield return $"Reasons: {herd.Reasons}.";
        if (herd.HerdStatus is not null)
        {
            yield return $"Herd status: {herd.HerdStatus}.";
        }

        foreach (WindowView window in herd.Windows.Append(herd.NextUnlisted).OfType<WindowView>())
        {
            yield return Describe(window);
        }

        if (herd.FalsePositiveChance is { } chance)
        {
            yield return $"If it is clean, a test of its {herd.Animals:N0} cattle "
                + $"has a {chance:0.0%} chance of a reactor.";
        }
    }

    private static void AddFreedom(Page page, HerdView view, DateOnly asOf)
    {
        page.Section("Freedom from infection");
        if (view.BreakdownSince is { } since)
        {
            page.Notice($"A breakdown has been open since {since:O}.");
            return;
        }

        page.Text($"The probability that it is free on {asOf:O} is {view.Herd.PFree:0.00%}.");
        page.Figure("Its probability of freedom. The forecast holds if nothing is found.", Curve(view.Freedom));
    }

    private static void AddHistory(Page page, HerdView view)
    {
        var years = Table.Of(
            view.History,
            ("Year", row => $"{row.Year}"),
            ("Size", row => row.Size),
            ("Slaughtered", row => row.Slaughtered),
            ("High-risk animals", row => row.HighRiskAnimals),
            ("Breakdowns", row => row.Breakdowns)
        );
        page.Section("History").Table("By year", years);
        if (view.Tests.Count == 0)
        {
            page.Text("No test is on record.");
            return;
        }

        var tests = Table.Of(
            view.Tests.Reverse(),
            ("Date", row => row.Date),
            ("Type", row => row.TestType),
            ("Animals", row => row.Animals),
            ("Reactors", row => row.Reactors),
            ("Confirmed", row => row.Confirmed),
            ("Inconclusive", row => row.Inconclusive)
        );
        page.Table("Tests", tests);
    }

    private static string Describe(WindowView window) =>
        $"From {window.WindowStart:O} to {window.DueDate:O} ({window.Status}): {window.Timing}."
        + (window.Cause is null ? "" : $" Its purpose is {window.Purpose}, because {window.Cause}.")
        + (window.RestrictedFrom is { } day ? $" Without it, the herd is restricted from {day:O}." : "");

    private static Chart Curve(IReadOnlyList<FreedomView> days)
    {
        var years = new Scale("Start of year") { IsWhole = true };
        var freedom = new Scale("Probability of freedom", To: 1) { IsPercent = true };
        var chart = new Chart("The herd's probability of freedom over time.", years, freedom) { Height = 300 };
        FreedomView[] past = [.. days.Where(day => !day.IsForecast)];

        // The forecast starts at the last point of the past, so that the two lines join.
        IEnumerable<FreedomView> forecast = days.Skip(past.Length - 1);
        return chart
            .Line("So far", past.Select(Point), 0, marked: true)
            .Line("Forecast", forecast.Select(Point), 1, marked: true);
    }

    private static (double Year, double Freedom) Point(FreedomView day)
    {
        int daysInYear = new DateOnly(day.Date.Year, 12, 31).DayOfYear;
        return (day.Date.Year + ((double)day.Date.DayOfYear / daysInYear), day.PFree);
    }
}
