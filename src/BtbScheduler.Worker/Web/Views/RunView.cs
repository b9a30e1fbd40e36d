using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using Microsoft.AspNetCore.Http;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>One run, and a page of the herds that changed in it.</summary>
/// <remarks>The API gives this as it is, so its properties can only be added to.</remarks>
internal sealed record RunView(Run Run, int Total, IReadOnlyList<NightlyChange> Changes)
{
    public const int PageSize = 500;
    public const int RunsInPage = 100;

    /// <summary>A page of runs, newest first: of one plan or of all, and perhaps only those before some run.</summary>
    public static IReadOnlyList<Run> Latest(Store store, string? plan, string? before)
    {
        string? name = string.IsNullOrEmpty(plan) ? null : Wording.OneLine(plan);
        long beforeRun = ListQuery.Number("before", before, 1, int.MaxValue) ?? long.MaxValue;
        return store.Runs.Latest(RunsInPage, name, before: beforeRun);
    }

    public static RunView Of(Store store, long id, string? page)
    {
        Run run = store.Runs.Latest(1, before: id + 1).SingleOrDefault(each => each.RunId == id)
            ?? throw new RequestException(StatusCodes.Status404NotFound, $"There is no run {id}.");
        IReadOnlyList<NightlyChange> changes = store.Runs.Changes(id);
        int number = (int)(ListQuery.Number("page", page, 1, 100_000) ?? 1);
        return new RunView(run, changes.Count, [.. changes.Skip(PageSize * (number - 1)).Take(PageSize)]);
    }
}
