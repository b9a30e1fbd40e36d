using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Application.Tracing;

/// <summary>Answers questions about where herds are, from the register alone.</summary>
internal static class FindNearby
{
    /// <summary>The open herds within a distance of a holding.</summary>
    /// <exception cref="BadInputException">There is no such holding, or it has no location.</exception>
    public static Surroundings Run(StoreContext context, string herdId, double kilometres)
    {
        Register register = context.ReadContacts().ReadRegister();
        Holding centre = register.Find(herdId);
        string[] numbered = [.. register.Listed.Where(id => Cph.HoldingOfHerd(id) == centre.Id).Select(id => id.Text)];
        if (!register.Lists(centre.Id) && numbered.Length > 0)
        {
            throw new BadInputException($"{centre.Id} has several herds. Name {Wording.List(numbered)}.");
        }

        var locations = HoldingLocations.Of(register);
        Surroundings found = new HerdFinder(register, locations, context.Today).Around(centre, kilometres)
            ?? throw new BadInputException($"nothing can be measured from {centre.Id}. {locations.WhyNone(centre.Id)}");
        IEnumerable<HoldingId> ofParish = register.Listed.Where(id =>
            id.Parish is not null && id.Parish == centre.Id.Parish
        );
        foreach (string doubt in ofParish.Select(locations.DoubtAbout).OfType<string>())
        {
            context.Warn($"a distance may be wrong. {doubt}");
        }

        if (found.Unlocated.Count > 0)
        {
            string[] ids = [.. found.Unlocated.Select(herd => herd.Id.Text)];
            context.Warn(
                $"{Wording.Some(ids)} may be as near, but the register gives no sound location. Add or correct it."
            );
        }

        return found;
    }

    /// <summary>Makes a report ready for GeoJSON, with the locations that the register gives now.</summary>
    /// <exception cref="BadInputException">Its rows are not of holdings.</exception>
    public static Report Locating(StoreContext context, Report report)
    {
        IEnumerable<string> ids = GeoJsonFormat.HoldingsIn(report.Data);
        Register register = context.ReadContacts().ReadRegister();
        var locations = HoldingLocations.Of(register);
        string[] unlocated = [.. ids.Distinct().Where(id => Locate(id) is null)];
        if (unlocated.Length > 0)
        {
            context.Warn(
                $"the register gives no sound location for {Wording.Some(unlocated)}. "
                    + "Their rows have no geometry, so a GIS lists them and does not draw them."
            );
        }

        return report with
        {
            Locate = Locate,
        };

        Location? Locate(string id) => locations.Of(register.Names.Resolve(new HoldingId(id)));
    }
}
