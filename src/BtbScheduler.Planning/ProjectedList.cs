using System.Collections;

namespace BtbScheduler.Planning;

/// <summary>
/// A list whose items are made from another's as they are read, where a million would not fit in memory twice.
/// </summary>
internal sealed class ProjectedList<TFrom, T>(IReadOnlyList<TFrom> source, Func<TFrom, T> make) : IReadOnlyList<T>
{
    public int Count => source.Count;

    public T this[int index] => make(source[index]);

    public IEnumerator<T> GetEnumerator() => source.Select(make).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
