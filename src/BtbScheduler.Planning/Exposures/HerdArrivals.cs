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
    private ILookup<DateOnly, Contact>? arrivalsByDay;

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

    /// <summary>Counts the cattle of some of the <see cref="Origins"/>.</summary>
    /// <remarks>
    /// An animal has a contact for each herd that it has been in, or may have been, and again each time that it comes
    /// back. So this is the most that they can be.
    /// </remarks>
    public int CattleOf(IEnumerable<Contact> origins) =>
        WithoutReturns([.. origins]).GroupBy(origin => origin.Day).Sum(ofDay => CattleOfDay(ofDay.Key, ofDay));

    /// <summary>Leaves out the cattle that came back, if their first arrival is counted.</summary>
    private static Contact[] WithoutReturns(Contact[] origins)
    {
        return Array.FindAll(origins, origin => !origin.Is(ContactRoles.BeforeReturn) || !HasFirstArrival(origin));

        bool HasFirstArrival(Contact back) =>
            Array.Exists(origins, first =>
                !first.Is(ContactRoles.BeforeReturn) && first.Other == back.Other && first.LeftOn == back.LeftOn
            );
    }

    private static int Sum(IEnumerable<Contact> contacts, ContactRoles anyOf) =>
        contacts.Where(contact => contact.Is(anyOf)).Sum(contact => contact.Animals);

    private static bool IsPurchase(Contact arrival) => arrival.Is(ContactRoles.Home | ContactRoles.Mixed);

    private int CattleOfDay(DateOnly day, IEnumerable<Contact> origins)
    {
        arrivalsByDay ??= arrivals.ToLookup(arrival => arrival.Day);
        IEnumerable<Contact> came = arrivalsByDay[day];
        int unnamed = Math.Min(Sum(origins, ContactRoles.Mixed), Sum(came, ContactRoles.Mixed));
        int others = origins.Where(origin => !origin.Is(ContactRoles.Mixed)).Sum(origin => origin.Animals);
        return Math.Min(unnamed + others, Sum(came, ContactRoles.Sender));
    }
}
