using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>
/// Links between the pages. Plans and herds are named in the query, since their names may hold slashes.
/// </summary>
internal static class LinkTo
{
    public static string ListAddress(string plan) => new ListQuery { Plan = plan }.At("/list");

    public static string DueAddress(string plan) => new ListQuery { Plan = plan }.At("/due");

    public static Link Herd(string plan, string id) =>
        new(id, $"/herd?plan={Uri.EscapeDataString(plan)}&id={Uri.EscapeDataString(id)}");

    public static Link Incident(string plan, string herdId, DateOnly start) =>
        new(herdId, $"/incident?plan={Uri.EscapeDataString(plan)}&herd={Uri.EscapeDataString(herdId)}&start={start:O}");

    public static Link Run(Run run, string? text = null) => new(text ?? $"{run.RunId}", $"/runs/{run.RunId}");
}
