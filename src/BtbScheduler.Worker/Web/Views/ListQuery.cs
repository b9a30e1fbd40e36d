using System.ComponentModel;
using BtbScheduler.Records.Settings;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>
/// Which herds of a list are wanted. All are text, since a form sends the fields that are left empty too.
/// </summary>
internal sealed record ListQuery
{
    /// <summary>The filter for herds that have a test on the list.</summary>
    public const string OnList = "listed";

    /// <summary>The filter that lets every herd through.</summary>
    public const string AnyStatus = "all";

    private const int UsualPage = 50;
    private const int LargestPage = 1000;

    [FromQuery(Name = "plan"), Description("The first, by default.")]
    public string? Plan { get; init; }

    [FromQuery(Name = "q"), Description("Part of a herd's id or area, or any spelling of a whole id.")]
    public string? Search { get; init; }

    [
        FromQuery(Name = "status"),
        Description("listed (the default), all (with q), catch-up, due, breakdown, done, exempt or not-due.")
    ]
    public string? Status { get; init; }

    [FromQuery(Name = "area")]
    public string? Area { get; init; }

    [FromQuery(Name = "interval"), Description("In months; 0 for exempt.")]
    public string? Interval { get; init; }

    [FromQuery(Name = "page"), Description("From 1.")]
    public string? Page { get; init; }

    [FromQuery(Name = "page_size"), Description("50 by default, and at most 1000.")]
    public string? PageSize { get; init; }

    /// <summary>A whole number from the query; null if it is left empty.</summary>
    public static long? Number(string name, string? text, long least, long most)
    {
        try
        {
            return string.IsNullOrEmpty(text) ? null : ModelValues.Whole(text, least, most);
        }
        catch (FormatException error)
        {
            throw new RequestException(StatusCodes.Status400BadRequest, $"{name}: {error.Message}");
        }
    }

    public int? IntervalMonths() => (int?)Number("interval", Interval, 0, 48);

    public (int Number, int Size) Paging()
    {
        long number = Number("page", Page, 1, int.MaxValue - 1) ?? 1;
        long size = Number("page_size", PageSize, 1, LargestPage) ?? UsualPage;
        return ((int)number, (int)size);
    }

    /// <summary>What to search for; empty if nothing but spaces was given.</summary>
    public string SearchText() => Wording.OneLine(Search ?? "").Trim();

    /// <summary>
    /// The status that applies if none is chosen. Someone who looks for a herd wants it even if it is exempt.
    /// </summary>
    public string DefaultStatus() => SearchText().Length > 0 ? AnyStatus : OnList;

    /// <summary>The address of a page, with this query.</summary>
    public string At(string path) =>
        path
        + QueryString.Create(
            new Dictionary<string, string?>
            {
                ["plan"] = Plan,
                ["q"] = Search,
                ["status"] = Status,
                ["area"] = Area,
                ["interval"] = Interval,
                ["page"] = Page,
                ["page_size"] = PageSize,
            }.Where(pair => !string.IsNullOrEmpty(pair.Value))
        );
}
