using System.Collections.Concurrent;

namespace BtbScheduler.Planning;

/// <summary>Keeps one copy of each value that many herds repeat. It stops growing where the values turn out to be all different.</summary>
internal sealed class Pool<T>(IEqualityComparer<T>? comparer = null)
    where T : class
{
    private const int MostKept = 100_000;

    private readonly ConcurrentDictionary<T, T> kept = new(comparer);
    private int count;

    public T Share(T value) =>
        kept.TryGetValue(value, out T? known) ? known
        : count < MostKept && Interlocked.Increment(ref count) <= MostKept ? kept.GetOrAdd(value, value)
        : value;
}
