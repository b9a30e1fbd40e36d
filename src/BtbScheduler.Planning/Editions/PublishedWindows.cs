using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Editions;

/// <summary>The windows and turns of an edition, which are all that a later list needs of it.</summary>
public sealed class PublishedWindows
{
    private readonly (string HerdId, PublishedHerd Herd)[] herds;

    /// <param name="heading">The edition's.</param>
    /// <param name="herds">Read once.</param>
    public PublishedWindows(EditionHeading heading, IEnumerable<ListedHerd> herds)
    {
        Heading = heading;
        var windows = new Pool<TestWindow[]>(
            EqualityComparer<TestWindow[]>.Create(
                (some, others) => some!.SequenceEqual(others!),
                some => some is [var first, ..] ? first.GetHashCode() : 0
            )
        );
        var alike = new Pool<PublishedHerd>();
        this.herds =
        [
            .. herds.Select(listed => (listed.HerdId, alike.Share(PublishedHerd.Of(heading, listed, windows.Share)))),
        ];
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
