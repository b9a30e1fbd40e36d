using System.Collections.Concurrent;

namespace BtbScheduler.Planning.Contacts;

/// <summary>Says which herds the cattle that reached a holding had been in. Many threads may use it at once.</summary>
internal sealed class CattleOrigins(IWholeContactIndex index)
{
    /// <summary>Cattle that leave a market unnamed may be any that came there in so many days.</summary>
    private const int DaysAtMarket = 7;

    private readonly ConcurrentDictionary<int, Lazy<ILookup<DateOnly, Contact>>> keepersByMarket = new();

    /// <summary>
    /// The herds that a market's unnamed cattle may have come from, each marked <see cref="ContactRoles.Mixed"/> and
    /// with all of those cattle. If no herd had sent any, it is one unknown home.
    /// </summary>
    /// <param name="arrival">An arrival that is marked so itself.</param>
    /// <param name="receiver">The holding that it reached, which is no source of its own cattle.</param>
    public List<Contact> Behind(Contact arrival, int receiver)
    {
        const ContactRoles OfHerds = ContactRoles.Keeper | ContactRoles.Home | ContactRoles.Dealer;
        ILookup<DateOnly, Contact> byDay = keepersByMarket
            .GetOrAdd(arrival.Other, market => new Lazy<ILookup<DateOnly, Contact>>(() => KeepersAt(market)))
            .Value;
        List<Contact> possible =
        [
            .. Enumerable
                .Range(0, DaysAtMarket)
                .SelectMany(daysAgo => byDay[arrival.Day.AddDays(-daysAgo)])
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

    // Cattle that came unnamed from another market are of unknown origin.
    private ILookup<DateOnly, Contact> KeepersAt(int market) =>
        index
            .ArrivalsAt(market, DateRange.Always)
            .Where(arrival => arrival.Is(ContactRoles.Keeper | ContactRoles.Home | ContactRoles.Mixed))
            .ToLookup(
                arrival => arrival.Day,
                arrival =>
                    arrival.Is(ContactRoles.Mixed)
                        ? arrival with
                        {
                            Other = Contact.Unknown,
                            Roles = ContactRoles.Home,
                        }
                        : arrival
            );
}
