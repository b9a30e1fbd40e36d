using System.Collections.Concurrent;

namespace BtbScheduler.Planning;

/// <summary>
/// Keeps one copy of each value that many herds repeat. It stops growing where the values turn out to be all different.
/// </summary>
internal sealed class InternPool<T>(IEqualityComparer<T>? comparer = null)
    where T : class
{
    private const int MostKept = 100_000;

    private readonly ConcurrentDictionary<T, T> kept = new(comparer);
    private int count;

    /// <summary>Returns the kept copy of a value. A new value becomes that copy, while there is room.</summary>
    public T Share(T value)
    {
        if (kept.TryGetValue(value, out T? known))
        {
            return known;
        }

        if (count >= MostKept)
        {
            return value;
        }

        int countWithValue = Interlocked.Increment(ref count);
        return countWithValue <= MostKept ? kept.GetOrAdd(value, value) : value;
    }
}
