namespace SampleGenerator;

/// <summary>Gives made-up herds made-up places. Each county is a block of square parishes, beside the next.</summary>
internal sealed class Farmland
{
    private const int WestEdge = 340_000;
    private const int SouthEdge = 800_000;
    private const int ParishSide = 3000;
    private const int ParishesAcross = 3;
    private const int ParishesUp = 5;
    private const int CountiesAcross = 3;

    /// <summary>Farms this close are taken to share a fence.</summary>
    private const int MetresBetweenNeighbours = 1500;

    private readonly Dictionary<string, (int Easting, int Northing)> places = [];

    public Farmland(IEnumerable<Farm> farms, Random random)
    {
        foreach (Farm farm in farms)
        {
            int county = int.Parse(farm.Id[..2], provider: null) - 66;
            int parish = int.Parse(farm.Id[3..6], provider: null) - 1;
            int column = (county % CountiesAcross * ParishesAcross) + (parish % ParishesAcross);
            int row = (county / CountiesAcross * ParishesUp) + (parish / ParishesAcross);
            places[farm.Id] = (
                WestEdge + (column * ParishSide) + random.Next(ParishSide),
                SouthEdge + (row * ParishSide) + random.Next(ParishSide)
            );
        }
    }

    /// <summary>Its two cells of herds.csv.</summary>
    public string CellsOf(Farm farm) => $"{places[farm.Id].Easting},{places[farm.Id].Northing}";

    /// <summary>The rows of neighbours.csv, with each pair once.</summary>
    public IEnumerable<string> Neighbours() =>
        from one in places
        from other in places
        where string.CompareOrdinal(one.Key, other.Key) < 0
        let metres = double.Hypot(one.Value.Easting - other.Value.Easting, one.Value.Northing - other.Value.Northing)
        where metres <= MetresBetweenNeighbours
        select $"{one.Key},{other.Key}";
}
