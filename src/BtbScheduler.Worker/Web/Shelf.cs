using System.Collections.Concurrent;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Nights;
using Microsoft.AspNetCore.Http;

namespace BtbScheduler.Worker.Web;

/// <summary>A plan's latest run, and its last good list. Either may be lacking.</summary>
internal sealed record PlanState(string Name, Run? Last, Run? LastGood, ListOverview? List);

/// <summary>What the pages, the API and the metrics read. It is all in the store, so any worker of a cluster shows the same.</summary>
internal sealed class Shelf(WorkerOptions options, IReadOnlyList<Plan> plans)
{
    private readonly ConcurrentDictionary<string, HerdIndex> indexes = new();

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

    /// <param name="plan">Null or empty for the first.</param>
    public string Named(string? plan) =>
        string.IsNullOrEmpty(plan) ? Names[0]
        : Names.Contains(plan) ? plan
        : throw new RequestException(
            StatusCodes.Status404NotFound,
            $"There is no plan {Wording.Quote(plan)}. {Wording.Suggest(plan, Names)}"
        );

    /// <summary>Null until the plan has had a good run.</summary>
    public HerdIndex? IndexIfAny(Store store, string plan) =>
        store.Lists.Overview(plan) is not { } list ? null
        : indexes.GetValueOrDefault(plan) is { } known
        && (known.List.RunId, known.List.MadeAt) == (list.RunId, list.MadeAt)
            ? known
        : indexes[plan] = new HerdIndex(plan, list, store.Lists.Keys(plan));

    public HerdIndex Index(Store store, string? plan) =>
        IndexIfAny(store, Named(plan))
        ?? throw new RequestException(
            StatusCodes.Status404NotFound,
            $"{Named(plan)} has no list yet. It will after its first good run."
        );
}
