using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;

namespace BtbScheduler.Planning.Owed;

/// <summary>
/// The latest edition of each year around a list, read as one record of what each keeper has been asked for.
/// </summary>
internal sealed class PublishedLists
{
    /// <summary>The last to be published comes first.</summary>
    private readonly IndexedEdition[] editions;
    private readonly PlanYear plan;
    private readonly bool keepsWindows;

    public PublishedLists(Population population, PlanYear plan, ListSettings settings)
    {
        this.plan = plan;
        keepsWindows = settings.KeepsWindows;
        editions =
        [
            .. settings
                .Editions()
                .OrderByDescending(edition => (edition.Heading.Number, edition.Heading.Year))
                .Select(edition => new IndexedEdition(edition.Heading, edition.ByHerd(population))),
        ];
    }

    public bool HasEditionOf(int year) => Array.Exists(editions, edition => edition.Heading.Year == year);

    /// <summary>What the last edition to give a herd a turn or a window said of it.</summary>
    public PublishedHerd? TurnOf(HerdPlan herd) =>
        editions
            .Where(edition => edition.Heading.Year != plan.Year || keepsWindows)
            .Select(edition => edition.Herds.GetValueOrDefault(herd.Herd))
            .FirstOrDefault(said => said is not null && (said.TurnYear is not null || said.Windows.Length > 0));

    /// <summary>What the edition of the list's own year said of a herd; null if it is not being kept.</summary>
    public PublishedHerd? OwnYear(TbHistory history) =>
        keepsWindows && InYear(plan.Year, history.Herd) is { } said ? UpToDate(said, history) : null;

    /// <summary>
    /// What the last edition to know a herd said of it, with the tests that editions of later years ask for.
    /// </summary>
    public PublishedHerd? Latest(TbHistory history)
    {
        PublishedHerd? latest = null;
        foreach ((EditionHeading heading, Dictionary<Herd, PublishedHerd> herds) in editions)
        {
            bool isOfEarlierYear = latest is not null && heading.Year < latest.Edition.Year;
            if (isOfEarlierYear || !herds.TryGetValue(history.Herd, out PublishedHerd? said))
            {
                continue;
            }

            said = UpToDate(said, history);
            latest = latest is null ? said : WithLaterTests(latest, said);
        }

        if (latest is null || keepsWindows)
        {
            return latest;
        }

        // A fresh list may move any date of its own year that has not been missed.
        return latest with
        {
            Windows = Array.FindAll(latest.Windows, test => test.OwedBy() <= plan.AsOf || test.Due.Year < plan.Year),
        };
    }

    /// <summary>
    /// Adds the tests that an older edition of a later year asks for, and that are not met or held already.
    /// </summary>
    private static PublishedHerd WithLaterTests(PublishedHerd latest, PublishedHerd ofLaterYear)
    {
        IEnumerable<TestWindow> further = ofLaterYear.Windows.Where(window =>
            window.Due.Year > latest.Edition.Year
            && !(window.IsRoutine && window.Number < latest.NextNumber)
            && !Array.Exists(latest.Windows, window.IsSameTest)
        );
        bool isOutOfDate = ofLaterYear.LastTest != latest.LastTest || ofLaterYear.Months != latest.Months;
        return latest with
        {
            Windows = [.. latest.Windows, .. further.Select(window => window with { IsOutOfDate = isOutOfDate })],
        };
    }

    /// <summary>Numbers the tests of an edition of store format 4 or earlier, which holds no numbers.</summary>
    private PublishedHerd UpToDate(PublishedHerd said, TbHistory history)
    {
        if (said.NextNumber is not null)
        {
            return said;
        }

        PublishedHerd? yearBefore = InYear(said.Edition.Year - 1, history.Herd);
        return said.BroughtUpToDate(history, yearBefore);
    }

    private PublishedHerd? InYear(int year, Herd herd) =>
        Array.Find(editions, edition => edition.Heading.Year == year)?.Herds.GetValueOrDefault(herd);

    private sealed record IndexedEdition(EditionHeading Heading, Dictionary<Herd, PublishedHerd> Herds);
}
