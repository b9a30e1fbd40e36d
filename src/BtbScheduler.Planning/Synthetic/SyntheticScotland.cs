using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>One made-up herd.</summary>
/// <param name="Id">It says that it is synthetic, wherever it may be shown.</param>
/// <param name="Area">One of a few, which mean nothing.</param>
/// <param name="Years">2002 to 2008.</param>
/// <param name="Tests">Four-yearly ones, retests, and the short-interval and check tests of any breakdown.</param>
public sealed record SyntheticHerd(string Id, string Area, IReadOnlyList<HerdYear> Years, IReadOnlyList<HerdTest> Tests)
{
    /// <summary>Made up from its size and slaughter. It has no bearing on risk.</summary>
    public string? HerdType { get; init; }

    /// <summary>The slaughter of each of its animals that had a confirmed lesion.</summary>
    public IEnumerable<SyntheticMove> Lesions() => SyntheticTests.LesionsOf(this);
}

/// <summary>Any number of made-up herds, in the proportions of the Scotland of Bessell et al. 2013.</summary>
public sealed class SyntheticScotland
{
    public const int PublishedHerds = ScottishFigures.Herds;

    private const int Areas = 8;

    private readonly HerdKind[] kinds;
    private readonly HashSet<(int Herd, int Year)> breakdowns = [];
    private readonly int[] seeds;

    /// <param name="herds">At least 1.</param>
    /// <param name="seed">The same seed gives the same herds.</param>
    public SyntheticScotland(int herds, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(herds);
        var random = new Random(seed);
        kinds =
        [
            .. Evenly(
                ScottishFigures.Population.Select(point => (point.Kind, point.Share * herds)),
                random.NextDouble()
            ),
        ];
        int[] order = [.. Enumerable.Range(0, kinds.Length)];
        random.Shuffle(order);
        seeds = Array.ConvertAll(kinds, _ => random.Next());

        // Drawn along the row of classes, so that each class has its share.
        breakdowns.UnionWith(Evenly(Risks(Years.Each.Skip(1)), random.NextDouble()));
        breakdowns.UnionWith(Evenly(Risks([Years.First]), random.NextDouble()));
        string digits = $"D{Math.Max(5, $"{herds}".Length)}";
        Herds = new Projection<int, SyntheticHerd>([.. Enumerable.Range(0, order.Length)], place =>
            Herd(order[place], $"SYNTHETIC-{(place + 1).ToString(digits, provider: null)}")
        );
    }

    public static YearRange Years { get; } = new(2002, 2008);

    /// <summary>In order of id. Each is made as it is read.</summary>
    public IReadOnlyList<SyntheticHerd> Herds { get; }

    /// <summary>Systematic sampling: any run of items is taken its expected number of times, rounded up or down.</summary>
    private static IEnumerable<T> Evenly<T>(IEnumerable<(T Item, double Expected)> items, double start)
    {
        double due = Math.Clamp(start, 0.01, 0.99);
        foreach ((T item, double expected) in items)
        {
            for (due += expected; due >= 1; due--)
            {
                yield return item;
            }
        }
    }

    /// <summary>Whether each year has a high-risk import.</summary>
    private static bool[] Imports(HerdKind kind, Random random)
    {
        int years = kind.Imports ? random.Next(4, HerdKind.Years + 1) : 0;
        bool[] imports = [.. Enumerable.Range(0, HerdKind.Years).Select(year => year < years)];
        random.Shuffle(imports);
        return imports;
    }

    private IEnumerable<((int, int), double)> Risks(IEnumerable<int> years) =>
        from herd in Enumerable.Range(0, kinds.Length)
        let imports = kinds[herd].Imports ? Imports(kinds[herd], new Random(seeds[herd])) : null
        from year in years
        select ((herd, year), ScottishRisk.Of(kinds[herd], imports?[year - Years.First] == true));

    private SyntheticHerd Herd(int herd, string id)
    {
        (HerdKind kind, Random random) = (kinds[herd], new Random(seeds[herd]));
        bool[] imports = Imports(kind, random);
        int[] slaughtered =
        [
            .. Enumerable.Range(0, HerdKind.Years).Select(year => (kind.Slaughtered + year) / HerdKind.Years),
        ];
        random.Shuffle(slaughtered);
        HerdYear[] years =
        [
            .. Years.Each.Select(
                (year, index) =>
                    new HerdYear(
                        year,
                        kind.Size,
                        slaughtered[index],
                        HerdKind.Count(imports[index]),
                        HerdKind.Count(imports[index]),
                        HerdKind.Count(breakdowns.Contains((herd, year))),
                        Math.Round(ScottishRisk.Of(kind, imports[index]), 8)
                    )
            ),
        ];
        return new SyntheticHerd(id, $"Synthetic {1 + random.Next(Areas)}", years, SyntheticTests.Of(years, random))
        {
            HerdType =
                !kind.Under(30 + (40 * random.NextDouble())) ? "fattening"
                : random.NextDouble() < kind.Size / (kind.Size + 600.0) ? "dairy"
                : kind.Under(5) && random.Next(3) == 0 ? "store"
                : "suckler",
        };
    }
}
