namespace BtbScheduler.Planning.Locations;

/// <summary>All that the register can tell of where a holding is.</summary>
/// <param name="Location">Null if it has none.</param>
/// <param name="Extent">A circle that it lies in; null if nothing shows one.</param>
/// <param name="Area">Its county, or else its area, in the form in which names are compared.</param>
internal sealed record Whereabouts(Location? Location, Extent? Extent, string? Area)
{
    /// <summary>Whether the two holdings may be within a distance of each other.</summary>
    /// <remarks>Where nothing shows where one is, it may be near any that is not known to be in another area.</remarks>
    public bool MayBeWithin(Whereabouts other, double kilometres)
    {
        if (Extent is not null && other.Extent is not null)
        {
            return Extent.ComesWithin(other.Extent, kilometres);
        }

        return Area is null || other.Area is null || Area == other.Area;
    }
}
