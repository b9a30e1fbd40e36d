using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Editions;

/// <summary>The windows and turns of an edition, which are all that a later list needs of it.</summary>
public sealed class PublishedWindows
{
    private readonly (string HerdId, Promise Promise)[] promises;

    /// <param name="heading">The edition's.</param>
    /// <param name="herds">Read once.</param>
    public PublishedWindows(EditionHeading heading, IEnumerable<ListedHerd> herds)
    {
        (Heading, Plan, Window) = (heading, heading.Plan(), WindowLength.Parse(heading.Window));
        var windows = new Pool<IReadOnlyList<TestWindow>>(EqualityComparer<IReadOnlyList<TestWindow>>.Create(
            (some, others) => some!.SequenceEqual(others!), some => some is [var first, ..] ? first.GetHashCode() : 0));
        var alike = new Pool<Promise>();
        promises =
        [
            .. herds.Where(herd => herd.Windows.Count > 0 || herd.TurnYear is not null)
                .Select(herd => (herd.HerdId, alike.Share(new Promise(this, herd with { Windows = windows.Share(herd.Windows) })))),
        ];
    }

    public EditionHeading Heading { get; }

    internal PlanYear Plan { get; }

    internal WindowLength Window { get; }

    internal Dictionary<Herd, Promise> ByHerd(Population population)
    {
        Dictionary<Herd, Promise> byHerd = new(promises.Length);
        foreach ((string id, Promise promise) in promises)
        {
            if (population.TryFind(id) is { } herd)
            {
                byHerd.TryAdd(herd, promise);
            }
        }

        return byHerd;
    }
}

/// <summary>The windows, or the turn, that an edition gave one herd.</summary>
internal sealed record Promise
{
    private readonly PublishedWindows edition;
    private readonly IReadOnlyList<TestWindow> windows;
    private readonly DateOnly? lastTest;
    private readonly int months;

    public Promise(PublishedWindows edition, ListedHerd listed) => (this.edition, windows, lastTest, months, OverrideId, TurnYear) =
        (edition, listed.Windows, listed.LastTest, listed.IntervalMonths, listed.Override?.Id, listed.TurnYear);

    public long? OverrideId { get; }

    public int? TurnYear { get; }

    public bool HasWindowBefore(int year) => windows.Count > 0 && edition.Plan.Year < year;

    /// <summary>The windows, each with the first whole-herd test up to a day that meets it.</summary>
    public TestWindow[] Progress(Herd? herd, DateOnly asOf)
    {
        DateOnly[] tests = [.. herd?.WholeHerdTests.Where(day => day <= asOf) ?? []];
        TestWindow? first = windows.FirstOrDefault(window => window.DoneOn is null);
        return
        [
            .. windows.Select(window => window with
            {
                KeptFrom = window.KeptFrom ?? edition.Heading.Number,
                DoneOn = tests.Cast<DateOnly?>().FirstOrDefault(day => Meets(day!.Value, window, window == first)),
            }),
        ];
    }

    // Any new test serves for the first window if it is in the list's time, or is late news that leaves none due in the year.
    private bool Meets(DateOnly test, TestWindow window, bool isFirst) => test == window.DoneOn || (!(test <= lastTest)
        && (test >= edition.Window.Opening(window.Due)
            || (isFirst && (test >= edition.Plan.FirstDay || test.AddMonths(months) > edition.Plan.LastDay))));
}
