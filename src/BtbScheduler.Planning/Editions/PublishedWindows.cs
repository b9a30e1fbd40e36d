using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Editions;

/// <summary>The windows and turns of an edition, which are all that a later list needs of it.</summary>
public sealed class PublishedWindows
{
    private static readonly EqualityComparer<TestWindow[]> SameWindows = EqualityComparer<TestWindow[]>.Create(
        equals: (some, others) => some!.SequenceEqual(others!),
        getHashCode: windows => windows.Length > 0 ? windows[0].GetHashCode() : 0
    );

    private readonly (string HerdId, PublishedHerd Herd)[] herds;

    /// <param name="heading">The edition's heading.</param>
    /// <param name="herds">Its herds, which are read once.</param>
    public PublishedWindows(EditionHeading heading, IEnumerable<ListedHerd> herds)
    {
        Heading = heading;

        // Most herds are given the same as many others, so one copy serves them all.
        var sharedWindows = new InternPool<TestWindow[]>(SameWindows);
        var sharedHerds = new InternPool<PublishedHerd>();
        this.herds = [.. herds.Select(listed => (listed.HerdId, Share(listed)))];

        PublishedHerd Share(ListedHerd listed) =>
            sharedHerds.Share(PublishedHerd.Of(heading, listed, sharedWindows.Share));
    }

    public EditionHeading Heading { get; }

    internal bool HasHerds => herds.Length > 0;

    internal Dictionary<Herd, PublishedHerd> ByHerd(Population population)
    {
        Dictionary<Herd, PublishedHerd> byHerd = new(herds.Length);
        foreach ((string id, PublishedHerd published) in herds)
        {
            if (population.TryFind(id) is { } herd)
            {
                byHerd.TryAdd(herd, published);
            }
        }

        return byHerd;
    }
}
