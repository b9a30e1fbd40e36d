using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>What all the worker's pages have in common: the menu, the paging and the form of a time.</summary>
internal static class PageLayout
{
    private static readonly Link[] Menu =
    [
        new("Last night", "/"),
        new("Tests owed", "/due"),
        new("Incidents", "/incidents"),
        new("List", "/list"),
        new("Maps", "/map"),
        new("Review", "/review"),
        new("Rule sets", "/compare"),
        new("Runs", "/runs"),
        new("Data quality", "/quality"),
    ];

    /// <param name="title">Its heading.</param>
    /// <param name="subtitle">The line beneath.</param>
    /// <param name="path">Its item of the menu.</param>
    /// <param name="isSynthetic">Whether it shows made-up herds.</param>
    public static Page New(string title, string subtitle, string path, bool isSynthetic = false) =>
        new(title, subtitle, isSynthetic ? "Synthetic data: these herds are made up." : null)
        {
            Menu = [.. Menu.Select(link => link with { IsCurrent = link.Href == path })],
        };

    /// <summary>Adds the links to the page before and the page after, of a table that is shown in pages.</summary>
    public static Page WithPaging(this Page page, ListQuery here, string path, int number, int size, int total)
    {
        int last = (total + size - 1) / size;
        Link? previous = number > 1 ? To("Previous", number - 1) : null;
        Link? next = number < last ? To("Next", number + 1) : null;
        return page.Links($"Page {number:N0} of {last:N0}", [previous, next]);

        Link To(string text, int other) => new(text, (here with { Page = $"{other}" }).At(path));
    }

    public static string? Time(string? stamp) => stamp is null ? null : $"{Timestamp.Read(stamp):yyyy-MM-dd HH:mm}";
}
