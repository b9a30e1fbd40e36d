using BtbScheduler.Planning;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Maps;
using BtbScheduler.Reports.Pages;

namespace BtbScheduler.Reports.Tracing;

/// <summary>Sets out one incident on a page: the tests that it has caused, its zone, and its contacts.</summary>
/// <param name="incident">The incident.</param>
/// <param name="cellOf">Gives a herd's id as a cell of a table, which may be a link.</param>
internal sealed class IncidentSections(IncidentCase incident, Func<string, object> cellOf)
{
    /// <summary>
    /// An incident with no location, or with trade through large markets, can touch thousands of herds.
    /// </summary>
    private const int MostRows = 500;

    private IncidentSummary Summary => incident.Summary;

    /// <summary>The incident as a page of its own, with no links.</summary>
    public static Report Alone(IncidentCase incident, string? notice)
    {
        var page = new Page($"Incident in {incident.Summary.HerdId}", $"As of {incident.AsOf:O}.", notice);
        var sections = new IncidentSections(incident, id => id);
        sections.AddTo(page);
        return new Report(sections.Tests()) { WriteHtml = page.Write };
    }

    public void AddTo(Page page)
    {
        string kind = Summary.IsConfirmed ? "A confirmed" : "An unconfirmed";
        string state = Summary.End is { } end ? $"ended on {end:O}" : "is still open";
        page.Section("The tests that it has caused")
            .Lead(
                $"{kind} incident opened on {Summary.Start:O}, and {state}. It has caused "
                    + $"{Wording.Count(incident.Tests.Count, "test")}, with {Summary.TestsOwed:N0} still owed."
            );
        AddTable(page, "Those owed come first", Tests(), incident.Tests.Count);
        AddZone(page);
        AddContacts(page);
    }

    private static void AddTable(Page page, string caption, Table table, int rows)
    {
        if (rows > 0)
        {
            page.Table(
                rows > MostRows ? $"{caption} (the first {MostRows} of {rows:N0})" : caption,
                table with
                {
                    Rows = table.Rows.Take(MostRows),
                }
            );
        }
    }

    private Table Tests() =>
        Table.Of(
            incident.Tests,
            ("Herd", test => cellOf(test.HerdId)),
            ("Test", test => test.Purpose),
            ("From", test => test.WindowStart),
            ("Due by", test => test.DueDate),
            ("Status", test => test.Status is { } status ? DueReports.Spell(status) : $"done {test.DoneOn:O}")
        );

    private void AddZone(Page page)
    {
        page.Section("The herds around it");
        HerdInZone[] listed =
        [
            .. incident.Around.Where(herd =>
                herd.IsNeighbour || herd.DistanceKm is null || herd.DistanceKm <= incident.ZoneKm
            ),
        ];
        if (incident is { Latitude: { } latitude, Longitude: { } longitude })
        {
            string lines = Array.Exists(listed, herd => herd is { IsNeighbour: true, Latitude: not null })
                ? " Lines lead to its neighbours."
                : "";
            page.Map(
                $"The zone of {incident.ZoneKm:0.###} km.{lines}",
                ZoneMap.Draw(Summary.HerdId, new Location(latitude, longitude), incident.ZoneKm, HerdsOnMap())
            );
            page.Text(listed.Length == 0 ? "The register puts no other herd in the zone." : null);
        }
        else
        {
            page.Notice("The herd has no location, so its zone cannot be drawn. Add its coordinates to the register.");
        }

        var table = Table.Of(
            listed,
            ("Herd", herd => herd.Status is null ? herd.HerdId : cellOf(herd.HerdId)),
            ("Kilometres", herd => new TextFormat.Figure(
                herd.DistanceKm is { } distance ? $"{distance:0.00}" : "not known"
            )),
            ("Neighbour", herd => herd.IsNeighbour ? "yes" : "no"),
            ("Status", herd => ListRow.Spell(herd.Status))
        );
        AddTable(page, "Herds that are or may be in the zone, and neighbours", table, listed.Length);
    }

    private ZoneHerd[] HerdsOnMap()
    {
        HashSet<string> owing = [.. incident.Tests.Where(test => test.DoneOn is null).Select(test => test.HerdId)];
        return
        [
            .. from herd in incident.Around
            where herd.Latitude is not null
            let place = new Location(herd.Latitude!.Value, herd.Longitude!.Value)
            select new ZoneHerd(herd.HerdId, place, ClassOf(herd)) { IsNeighbour = herd.IsNeighbour },
        ];

        MapClass ClassOf(HerdInZone herd)
        {
            if (owing.Contains(herd.HerdId))
            {
                return ZoneMap.OwesTest;
            }

            return herd.Status is HerdStatus.Suspended or HerdStatus.Withdrawn ? ZoneMap.NotFree : ZoneMap.Other;
        }
    }

    private void AddContacts(Page page)
    {
        string since = incident.TracedFrom is { } first
            ? $"Cattle are traced from {first:O}, shortly before the herd's last clear test"
            : "The herd has no earlier clear test on record, so cattle are traced through all the records";
        page.Section("Its contacts").Text($"{since}. Named animals are followed through markets and later sales.");
        if (incident.Contacts.Count == 0)
        {
            page.Text("No move of cattle between it and another herd is on record in that time.");
            return;
        }

        TracePage.AddPicture(page, AsTrace(), "Each arrow is the first arrival of cattle from that herd, or in it.");
        AddContactTable(page, Direction.In, "Herds that its cattle had been in");
        AddContactTable(page, Direction.Out, "Herds that have had its cattle");
    }

    private void AddContactTable(Page page, Direction direction, string caption)
    {
        HerdContact[] contacts = [.. incident.Contacts.Where(contact => contact.Direction == direction)];
        var table = Table.Of(
            contacts,
            ("Herd", contact =>
                contact is { Kind: HoldingKind.Herd, HerdId: { } id } ? cellOf(id) : contact.HerdId ?? "not on record"
            ),
            ("First arrival", contact => contact.FirstDate),
            ("Animals", contact => new TextFormat.Figure(
                $"{(contact is { IsUnsure: true, HerdId: not null } ? "up to " : "")}{contact.Animals:N0}"
            ))
        );
        AddTable(page, caption, table, contacts.Length);
    }

    private HerdTrace AsTrace()
    {
        ChainLink[] links =
        [
            .. from contact in incident.Contacts
            let holding = new IndexedHolding(new HoldingId(contact.HerdId ?? "not on record"), contact.Kind)
            select new ChainLink(contact.Direction, holding, contact.FirstDate, Between: [], contact.Animals),
        ];
        var period = new DateRange(incident.TracedFrom ?? links.Min(link => link.FirstDate), incident.AsOf);
        return new HerdTrace(new HoldingId(Summary.HerdId), period, [Direction.In, Direction.Out], links);
    }
}
