using System.Collections.Concurrent;

namespace BtbScheduler.Planning.Contacts;

/// <summary>Says which herds the cattle that reached a holding had been in. Many threads may use it at once.</summary>
internal sealed class CattleOrigins(IContactIndex index)
{
    /// <summary>Cattle that leave a market unnamed may be any that came there in so many days.</summary>
    private const int DaysAtMarket = 7;

    /// <summary>
    /// Markets that trade with each other every week would otherwise lead back through all the records.
    /// </summary>
    private const int MostDaysBetweenHerds = 2 * DaysAtMarket;

    private readonly ConcurrentDictionary<int, Lazy<ILookup<DateOnly, Contact>>> arrivalsByMarket = new();

    /// <summary>
    /// The herds that a market's unnamed cattle may have come from, each marked <see cref="ContactRoles.Mixed"/> and
    /// with all of those cattle. If no herd had sent any, it is one unknown home.
    /// </summary>
    /// <param name="arrival">An arrival that is marked so itself.</param>
    /// <param name="receiver">The holding that it reached, which is no source of its own cattle.</param>
    public List<Contact> Behind(Contact arrival, int receiver)
    {
        const ContactRoles OfHerds = ContactRoles.Keeper | ContactRoles.Home | ContactRoles.Dealer;
        List<Contact> possible =
        [
            .. SentTo(arrival.Other, arrival.Day)
                .Select(sent =>
                    arrival with
                    {
                        Other = sent.Other,
                        LeftOn = sent.LeftOn,
                        Roles = (sent.Roles & OfHerds) | ContactRoles.Mixed,
                    }
                )
                .Distinct(),
        ];
        if (possible.Count == 0)
        {
            possible.Add(arrival with { Other = Contact.Unknown, Roles = ContactRoles.Home | ContactRoles.Mixed });
        }

        possible.RemoveAll(origin => origin.Other == receiver);
        return possible;
    }

    /// <summary>Some arrivals, with the herds that cattle may have come from in place of each market.</summary>
    public IEnumerable<Contact> OfHerds(List<Contact> arrivals, int receiver)
    {
        foreach (Contact arrival in arrivals)
        {
            if (arrival.Is(ContactRoles.Mixed))
            {
                foreach (Contact origin in Behind(arrival, receiver))
                {
                    yield return origin;
                }
            }
            else if (arrival.Is(ContactRoles.Keeper | ContactRoles.Home))
            {
                yield return arrival;
            }
        }
    }

    /// <summary>
    /// The herds that sent cattle to a market in the days up to one, directly or through other markets.
    /// </summary>
    private IEnumerable<Contact> SentTo(int market, DateOnly day)
    {
        HashSet<(int Market, DateOnly Day)> seen = [(market, day)];
        Queue<(int Market, DateOnly Day)> sales = new(seen);
        while (sales.TryDequeue(out (int Market, DateOnly Day) sale))
        {
            ILookup<DateOnly, Contact> byDay = arrivalsByMarket
                .GetOrAdd(sale.Market, key => new(() => ArrivalsAt(key)))
                .Value;
            Contact[] recent =
            [
                .. Enumerable.Range(0, DaysAtMarket).SelectMany(daysAgo => byDay[sale.Day.AddDays(-daysAgo)]),
            ];
            if (recent.Length == 0)
            {
                yield return new Contact(sale.Day, Contact.Unknown, ContactRoles.Home, Animals: 0);
            }

            foreach (Contact sent in recent)
            {
                if (!sent.Is(ContactRoles.Mixed))
                {
                    yield return sent;
                }
                else if (sent.Day.AddDays(MostDaysBetweenHerds) > day && seen.Add((sent.Other, sent.Day)))
                {
                    sales.Enqueue((sent.Other, sent.Day));
                }
            }
        }
    }

    private ILookup<DateOnly, Contact> ArrivalsAt(int market) =>
        index
            .ArrivalsAt(market, DateRange.Always)
            .Where(arrival => arrival.Is(ContactRoles.Keeper | ContactRoles.Home | ContactRoles.Mixed))
            .ToLookup(arrival => arrival.Day);
}
