using BtbScheduler.Rules.Parameters;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Reads a rule file's <c>schedule</c>. Whatever it leaves out is inherited.</summary>
internal static class ScheduleReader
{
    public static Schedule Read(Schedule inherited, YamlValue entry)
    {
        entry.WithKeys("window", "season", "restricted_after", "next_due", "restocked_after", "contact_tests_from");
        return new Schedule
        {
            Window = entry.Optional("window")?.Parsed(WindowLength.Parse) ?? inherited.Window,
            NextDue = entry.Optional("next_due") is { } nextDue ? ReadNextDue(nextDue) : inherited.NextDue,
            RestockedAfter = entry.Optional("restocked_after")?.Parsed(Delay.Parse) ?? inherited.RestockedAfter,
            ContactTestsFrom = entry.Optional("contact_tests_from") is { } day
                ? ValueReader.Date(day, day.Text)
                : inherited.ContactTestsFrom,
            Season = entry.Optional("season")?.Parsed(Season.Parse) ?? inherited.Season,
            RestrictedAfterDays = entry.Optional("restricted_after") is { } days
                ? ReadRestrictedAfter(days)
                : inherited.RestrictedAfterDays,
        };
    }

    private static NextDue ReadNextDue(YamlValue entry) =>
        entry.Choice(("last_test", NextDue.LastTest), ("same_window", NextDue.SameWindow));

    private static int ReadRestrictedAfter(YamlValue entry) =>
        WindowLength.DaysIn(entry.Text)
        ?? throw entry.Error($"restricted_after is {Wording.Quote(entry.Text)}. Give days, as in '7 days'.");
}
