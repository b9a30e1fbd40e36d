using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Reports.Lists;

/// <summary>A draft or a published list.</summary>
/// <remarks>
/// An edition is exported again byte for byte, so any change here must leave earlier editions as they were.
/// </remarks>
public static class EditionReports
{
    /// <summary>The counts that a workbook gives, for the whole list and for each area.</summary>
    private static readonly (string Name, Func<EditionTotals, object?> Cell)[] Counts =
    [
        ("herds", totals => totals.Herds),
        ("tests", totals => totals.Tests),
        ("catch_up", totals => totals.CatchUp),
        ("done", totals => totals.Done),
        ("cattle", totals => totals.Cattle),
        ("exempt", totals => totals.Exempt),
        ("open_breakdowns", totals => totals.Breakdowns),
    ];

    /// <param name="edition">The list.</param>
    /// <param name="notices">Null for the bundled template.</param>
    public static Report Tests(Edition edition, NoticeTemplate? notices = null) =>
        new(TestRows(edition))
        {
            Sheets = () => Sheets(edition),
            WriteCalendar = output => CalendarExport.Write(edition, new CalendarHistory([]), output),
            WriteHtml = output => (notices ?? NoticeTemplate.Bundled).Write(edition, output),
        };

    /// <summary>The same, as a calendar that also moves or cancels the events of the year's earlier editions.</summary>
    /// <param name="edition">The list.</param>
    /// <param name="earlier">Oldest first. They are read at once.</param>
    public static Report Calendar(Edition edition, IEnumerable<Edition> earlier)
    {
        // An edition of store format 4 or earlier was sent with no history, and is given again as it was.
        IEnumerable<Edition> alreadySent = edition.Heading.Incidents is null ? [] : earlier;
        var history = new CalendarHistory(alreadySent);
        return Tests(edition) with { WriteCalendar = output => CalendarExport.Write(edition, history, output) };
    }

    /// <summary>
    /// The tests, and then a row for each herd that has none to come in the year, with its next due date.
    /// </summary>
    public static Report All(Edition edition)
    {
        IEnumerable<ListRow> later = edition
            .Herds.Where(herd => herd.Windows.All(window => window.DoneOn is not null))
            .Where(herd => herd.Windows.Count == 0 || herd.NextUnlisted is not null)
            .Select(herd => new ListRow(
                herd,
                herd.NextUnlisted,
                herd.IsExempt() ? ListStatus.Exempt : ListStatus.Later
            ));
        return new Report(ListRow.Tabulate(edition.Heading, ListRow.TestsOf(edition).Concat(later)));
    }

    public static Report Exempt(Edition edition) =>
        new(
            ListRow.Tabulate(
                edition.Heading,
                edition.Exempt().Select(herd => new ListRow(herd, null, herd.StatusOf(null)))
            )
        );

    /// <summary>
    /// Every herd with an open incident, whether it is due, exempt or neither, with the next test that it owes.
    /// </summary>
    public static Report Breakdowns(Edition edition)
    {
        IEnumerable<ListRow> rows = edition
            .Herds.Where(herd => herd.BreakdownSince is not null)
            .Select(herd => new ListRow(herd, NextTestInBreakdown(herd), ListStatus.Breakdown));
        return new Report(ListRow.Tabulate(edition.Heading, rows));
    }

    public static Report Workload(Edition edition) =>
        new(
            Table.Of(
                edition.Heading.Workload,
                ("by", month => month.Column ?? "all"),
                ("team", month => month.Team),
                ("month", month => $"{month.Year ?? edition.Heading.Year}-{month.Month:00}"),
                ("tests", month => month.Tests),
                ("cattle", month => month.Cattle),
                ("capacity_tests", month => month.MostTests),
                ("capacity_cattle", month => month.MostCattle),
                ("tests_over", month => month.TestsOver),
                ("cattle_over", month => month.CattleOver)
            )
        );

    /// <summary>All that an edition was made from: its settings, its imports and the text of its rules.</summary>
    public static Report Provenance(EditionHeading heading)
    {
        (string Section, string Name, string? Value)[] rows =
        [
            .. Settings(heading).Select(setting => ("setting", setting.Name, Text(setting.Value))),
            .. heading.Imports.Select(import =>
                ("import", $"{import.ImportId}", $"{import.File} ({import.Kind}, sha256 {import.Sha256})")
            ),
            .. heading.RuleFiles.Select(file => ("rules", file.File, file.Text)),
        ];
        return new Report(Tabulate(rows), output =>
        {
            TextFormat.Write(Tabulate(rows.SkipLast(heading.RuleFiles.Count)), output);
            foreach (Rules.RuleSource file in heading.RuleFiles)
            {
                output.WriteLine();
                output.WriteLine($"# ---- {Wording.OneLine(file.File)}");
                foreach (string line in file.Text.TrimEnd().Split('\n'))
                {
                    output.WriteLine(Wording.OneLine(line).TrimEnd());
                }
            }
        });

        static string? Text(object? value) => value is DateOnly day ? $"{day:O}" : value?.ToString();

        static Table Tabulate(IEnumerable<(string Section, string Name, string? Value)> rows) =>
            Table.Of(rows, ("section", row => row.Section), ("name", row => row.Name), ("value", row => row.Value));
    }

    /// <summary>The totals, in one sentence.</summary>
    public static string Summary(Edition edition)
    {
        EditionHeading heading = edition.Heading;
        var totals = EditionTotals.Of(edition);
        string done = totals.Done > 0 ? $", {totals.Done:N0} done" : "";
        string summary =
            $"{heading.RuleSet}, {heading.Year}, as of {heading.AsOf:O}: "
            + $"{Wording.Count(totals.Tests, "herd test")} ({totals.CatchUp:N0} catch-up{done}) "
            + $"on {totals.Cattle:N0} cattle; {totals.Exempt:N0} of {Wording.Count(totals.Herds, "herd")} exempt.";
        if (totals.Breakdowns > 0)
        {
            summary += $" A breakdown is open in {Wording.Count(totals.Breakdowns, "herd")}.";
        }

        if (totals.BeyondRoutine > 0)
        {
            summary += $" Tests beyond the routine: {totals.BeyondRoutine:N0}.";
        }

        if (heading.Follows is { } earlier)
        {
            summary += $" It keeps {Wording.Count(totals.Kept, "window")} of edition {earlier}.";
        }

        return summary;
    }

    public static string? PublishedAt(EditionHeading heading) =>
        heading.PublishedAt is { } time ? $"{time.UtcDateTime:s}Z" : null;

    internal static string Spell(ListStatus status) =>
        status == ListStatus.CatchUp ? "catch-up" : $"{status}".ToLowerInvariant();

    private static Table TestRows(Edition edition) => ListRow.Tabulate(edition.Heading, ListRow.TestsOf(edition));

    /// <summary>The herd's short-interval test, or else the first test that it owes.</summary>
    private static TestWindow? NextTestInBreakdown(ListedHerd herd)
    {
        TestWindow?[] owed = [.. herd.Windows.Where(window => window.DoneOn is null), herd.NextUnlisted];
        return Array.Find(owed, window => window?.Purpose() == Purposes.ShortInterval) ?? owed[0];
    }

    private static List<(string Name, object? Value)> Settings(EditionHeading heading)
    {
        List<(string Name, object? Value)> settings =
        [
            ("edition", (object?)heading.Number ?? "draft"),
            ("year", heading.Year),
            ("as_of", heading.AsOf),
            ("published_at", PublishedAt(heading)),
            ("version", heading.Version),
            ("rule_set", heading.RuleSet),
            ("source", heading.Source),
            ("look_back", heading.LookBack),
            .. heading.Changes.Select(change => ("set", (object?)$"{change.Key}={change.Value}")),
            ("window", heading.Window),
            ("season", heading.Season),
            ("restricted_after_days", heading.RestrictedAfterDays),
            .. heading.Capacity.Select(limit => ("capacity", (object?)$"{limit}")),
            ("keeps_windows_of", heading.Follows),
        ];
        if (heading.Specificity is not null)
        {
            settings.Add(("specificity", heading.Specificity));
        }

        return settings;
    }

    private static List<(string, Table)> Sheets(Edition edition)
    {
        List<(string, Table)> sheets =
        [
            ("Summary", SummarySheet(edition)),
            ("List", TestRows(edition)),
            ("Exempt", Exempt(edition).Data),
            ("By area", AreaSheet(edition)),
            ("Breakdowns", Breakdowns(edition).Data),
            ("Workload", Workload(edition).Data),
        ];
        if (edition.Review is not null)
        {
            sheets.Add(("Review", ReviewReports.Findings(edition.Review()).Data));
        }

        return sheets;
    }

    private static Table SummarySheet(Edition edition)
    {
        var totals = EditionTotals.Of(edition);
        IEnumerable<(string Name, object? Value)> counts = Counts.Select(count => (count.Name, count.Cell(totals)));
        return Table.Of(
            counts.Concat(Settings(edition.Heading)),
            ("name", row => row.Name),
            ("value", row => row.Value)
        );
    }

    private static Table AreaSheet(Edition edition)
    {
        List<object?[]> rows = [];
        IEnumerable<IGrouping<string?, ListedHerd>> areas = edition.Herds.GroupBy(herd => herd.Area);
        foreach (IGrouping<string?, ListedHerd> area in areas.OrderBy(area => area.Key, StringComparer.Ordinal))
        {
            var totals = EditionTotals.Of(edition with { Herds = [.. area] });
            rows.Add([area.Key, .. Counts.Select(count => count.Cell(totals))]);
        }

        return new Table(["area", .. Counts.Select(count => count.Name)], rows);
    }
}
