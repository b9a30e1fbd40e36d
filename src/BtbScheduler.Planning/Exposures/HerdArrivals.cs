using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Exposures;

/// <summary>The cattle that reached one holding within some days, and the herds that they had been in.</summary>
internal sealed class HerdArrivals
{
    private readonly Population population;
    private readonly int number;
    private readonly List<Contact> arrivals;

    public HerdArrivals(Population population, HoldingId herd, DateRange days)
    {
        this.population = population;
        int[] numbers = population.ContactNumbersOf(herd);
        number = numbers.FirstOrDefault(Contact.Unknown);
        arrivals =
            numbers.Length == 1
                ? population.Contacts.ArrivalsAt(number, days)
                : [.. numbers.SelectMany(each => population.Contacts.ArrivalsAt(each, days)).OrderBy(each => each.Day)];
    }

    /// <summary>
    /// A contact for each herd that some of the cattle had been in, or may have been. In order of day.
    /// </summary>
    public IEnumerable<Contact> Origins => population.Origins.OfHerds(arrivals, number);

    /// <summary>The cattle that joined the herd. Its own, back from a show or a market, are not among them.</summary>
    public long Purchases => arrivals.Where(IsPurchase).Sum(arrival => (long)arrival.Animals);

    /// <summary>Whether any of the cattle came from a home that no record names.</summary>
    public bool HasUnknownOrigin =>
        arrivals.Exists(arrival => IsPurchase(arrival) && !arrival.IsKnownAs(ContactRoles.Home));

    /// <summary>The homes that the cattle are known to have come from.</summary>
    public int KnownHomes =>
        arrivals.Where(arrival => arrival.IsKnownAs(ContactRoles.Home)).Select(home => home.Other).Distinct().Count();

    /// <summary>The markets that sent cattle whose homes are unknown, with one more if a sender is unknown.</summary>
    public int UnknownHomes =>
        arrivals
            .Where(arrival => IsPurchase(arrival) && !arrival.IsKnownAs(ContactRoles.Home))
            .Select(sender => sender.Other)
            .Distinct()
            .Count();

    private Dictionary<DateOnly, int> CattleByDay =>
        field ??= arrivals
            .Where(arrival => arrival.Is(ContactRoles.Sender))
            .AggregateBy(arrival => arrival.Day, seed: 0, (total, arrival) => total + arrival.Animals)
            .ToDictionary();

    /// <summary>Counts the cattle of some of the <see cref="Origins"/>.</summary>
    /// <remarks>
    /// An animal has a contact for each herd that it has been in, so no day counts for more than came.
    /// </remarks>
    public int CattleOf(IEnumerable<Contact> origins) =>
        origins
            .GroupBy(origin => origin.Day)
            .Sum(day => Math.Min(day.Sum(origin => origin.Animals), CattleByDay.GetValueOrDefault(day.Key)));

    private static bool IsPurchase(Contact arrival) => arrival.Is(ContactRoles.Home | ContactRoles.Mixed);
}
