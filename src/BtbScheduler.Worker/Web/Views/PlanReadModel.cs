using System.Collections.Concurrent;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Nights;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Maps;
using Microsoft.AspNetCore.Http;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>A plan's latest run, and its last good list. Either may be lacking.</summary>
internal sealed record PlanState(string Name, Run? Last, Run? LastGood, ListOverview? List);

/// <summary>
/// What the pages, the API and the metrics read. It is all in the store, so any worker of a cluster shows the same.
/// </summary>
internal sealed class PlanReadModel(WorkerOptions options, IReadOnlyList<NightlyPlan> plans)
{
    private readonly ConcurrentDictionary<string, HerdIndex> indexes = new();

    private LoadedBoundaries? loaded;

    public IReadOnlyList<string> Names { get; } = [.. plans.Select(plan => plan.Name)];

    /// <summary>Sees the store as it stood at one moment.</summary>
    public T Read<T>(Func<Store, T> read)
    {
        using var store = Store.OpenExisting(options.Database);
        using IDisposable still = store.Lists.Hold();
        return read(store);
    }

    public IReadOnlyList<PlanState> States(Store store) =>
        [
            .. Names.Select(name => new PlanState(
                name,
                store.Runs.Latest(1, name).SingleOrDefault(),
                store.Runs.Latest(1, name, Run.Succeeded).SingleOrDefault(),
                store.Lists.Overview(name)
            )),
        ];

    /// <summary>The user's own areas; null if there are none. The file is read again when it has changed.</summary>
    /// <exception cref="BadInputException">It is missing or faulty.</exception>
    public Boundaries? Boundaries()
    {
        if (options.BoundariesFile is not { } file)
        {
            return null;
        }

        DateTime changed = File.GetLastWriteTimeUtc(file);
        LoadedBoundaries current = loaded?.Changed == changed ? loaded : new(changed, BoundaryFile.Load(file));
        loaded = current;
        return current.Areas;
    }

    /// <summary>The plan that a request names, or the first if it names none.</summary>
    public string Named(string? plan)
    {
        if (string.IsNullOrEmpty(plan))
        {
            return Names[0];
        }

        if (!Names.Contains(plan))
        {
            throw new RequestException(
                StatusCodes.Status404NotFound,
                $"There is no plan {Wording.Quote(plan)}. {Wording.Suggest(plan, Names)}"
            );
        }

        return plan;
    }

    /// <summary>Null until the plan has had a good run. An index is kept until a new list replaces its own.</summary>
    public HerdIndex? IndexIfAny(Store store, string plan)
    {
        if (store.Lists.Overview(plan) is not { } list)
        {
            return null;
        }

        HerdIndex? known = indexes.GetValueOrDefault(plan);
        if (known is not null && known.List.RunId == list.RunId && known.List.MadeAt == list.MadeAt)
        {
            return known;
        }

        var index = new HerdIndex(plan, list, store.Lists.Keys(plan));
        indexes[plan] = index;
        return index;
    }

    public HerdIndex Index(Store store, string? plan) =>
        IndexIfAny(store, Named(plan))
        ?? throw new RequestException(
            StatusCodes.Status404NotFound,
            $"{Named(plan)} has no list yet. It will after its first good run."
        );

    private sealed record LoadedBoundaries(DateTime Changed, Boundaries? Areas);
}
