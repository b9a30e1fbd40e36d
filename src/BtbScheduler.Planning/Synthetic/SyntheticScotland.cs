using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>Any number of made-up herds, in the proportions of the Scotland of Bessell et al. 2013.</summary>
public sealed class SyntheticScotland
{
    public const int PublishedHerds = ScottishFigures.Herds;

    private const int Areas = 8;

    /// <summary>A regular importer imports in at least this many of the years.</summary>
    private const int FewestImportYears = 4;

    /// <summary>Each herd's kind. The herds of one class stand together.</summary>
    private readonly HerdKind[] kinds;
    private readonly HashSet<(int Herd, int Year)> breakdowns;

    /// <summary>Each herd has random numbers of its own, so that it is the same whenever it is made.</summary>
    private readonly int[] seeds;

    private readonly ScottishRisk risk;

    /// <param name="herds">At least 1.</param>
    /// <param name="seed">The same seed gives the same herds.</param>
    public SyntheticScotland(int herds, int seed)
        : this(herds, seed, ScottishRisk.Fitted) { }

    /// <param name="herds">At least 1.</param>
    /// <param name="seed">The same seed gives the same herds.</param>
    /// <param name="risk">Gives each herd its yearly risk of introduction.</param>
    internal SyntheticScotland(int herds, int seed, ScottishRisk risk)
    {
        this.risk = risk;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(herds);
        var random = new Random(seed);
        kinds = DrawKinds(herds, random);
        int[] order = [.. Enumerable.Range(0, kinds.Length)];
        random.Shuffle(order);
        seeds = Array.ConvertAll(kinds, _ => random.Next());
        breakdowns = DrawBreakdowns(random);

        int digits = Math.Max(5, $"{herds}".Length);
        Herds = new ProjectedList<int, SyntheticHerd>([.. Enumerable.Range(0, order.Length)], place =>
            MakeHerd(order[place], IdOf(place + 1, digits))
        );
    }

    public static YearRange Years { get; } = new(2002, 2008);

    /// <summary>The herds, in order of id. Each is made as it is read.</summary>
    public IReadOnlyList<SyntheticHerd> Herds { get; }

    private static string IdOf(int number, int digits) => "SYNTHETIC-" + $"{number}".PadLeft(digits, '0');

    private static HerdKind[] DrawKinds(int herds, Random random)
    {
        IEnumerable<(HerdKind, double)> expected = ScottishFigures.Population.Select(point =>
            (point.Kind, point.Share * herds)
        );
        return [.. SampleEvenly(expected, random.NextDouble())];
    }

    /// <summary>
    /// Systematic sampling: any run of items is taken its expected number of times, rounded up or down.
    /// </summary>
    private static IEnumerable<T> SampleEvenly<T>(IEnumerable<(T Item, double Expected)> items, double start)
    {
        double due = Math.Clamp(start, 0.01, 0.99);
        foreach ((T item, double expected) in items)
        {
            due += expected;
            while (due >= 1)
            {
                yield return item;
                due--;
            }
        }
    }

    /// <summary>Draws whether each year has a high-risk import.</summary>
    private static bool[] DrawImports(HerdKind kind, Random random)
    {
        int years = kind.Imports ? random.Next(FewestImportYears, HerdKind.Years + 1) : 0;
        bool[] imports = [.. Enumerable.Range(0, HerdKind.Years).Select(year => year < years)];
        random.Shuffle(imports);
        return imports;
    }

    /// <summary>Shares a herd's slaughter out among the years as evenly as can be, in a random order.</summary>
    private static int[] DrawSlaughter(HerdKind kind, Random random)
    {
        int[] slaughtered =
        [
            .. Enumerable.Range(0, HerdKind.Years).Select(year => (kind.Slaughtered + year) / HerdKind.Years),
        ];
        random.Shuffle(slaughtered);
        return slaughtered;
    }

    /// <summary>Herds that slaughter much tend to be fattening herds, and large ones tend to be dairies.</summary>
    private static string DrawHerdType(HerdKind kind, Random random)
    {
        double percentOfFattening = 30 + (40 * random.NextDouble());
        if (!kind.SlaughtersUnder(percentOfFattening))
        {
            return "fattening";
        }

        double chanceOfDairy = kind.Size / (kind.Size + 600.0);
        if (random.NextDouble() < chanceOfDairy)
        {
            return "dairy";
        }

        return kind.SlaughtersUnder(5) && random.Next(3) == 0 ? "store" : "suckler";
    }

    // They are drawn along the row of classes, so that each class has its share. The published count leaves out the
    // first year, so that is drawn apart.
    private HashSet<(int Herd, int Year)> DrawBreakdowns(Random random)
    {
        HashSet<(int Herd, int Year)> drawn = [];
        drawn.UnionWith(SampleEvenly(Risks(Years.Each.Skip(1)), random.NextDouble()));
        drawn.UnionWith(SampleEvenly(Risks([Years.First]), random.NextDouble()));
        return drawn;
    }

    private IEnumerable<((int Herd, int Year) HerdYear, double Risk)> Risks(IEnumerable<int> years)
    {
        for (int herd = 0; herd < kinds.Length; herd++)
        {
            HerdKind kind = kinds[herd];
            bool[]? imports = kind.Imports ? DrawImports(kind, new Random(seeds[herd])) : null;
            foreach (int year in years)
            {
                bool imported = imports is not null && imports[year - Years.First];
                yield return ((herd, year), risk.Of(kind, imported));
            }
        }
    }

    private SyntheticHerd MakeHerd(int herd, string id)
    {
        HerdKind kind = kinds[herd];
        var random = new Random(seeds[herd]);

        // The imports are drawn first, so that they are those from which the herd's risks were worked out.
        bool[] imports = DrawImports(kind, random);
        int[] slaughtered = DrawSlaughter(kind, random);
        var years = new HerdYear[HerdKind.Years];
        for (int index = 0; index < years.Length; index++)
        {
            int year = Years.First + index;
            int imported = imports[index] ? 1 : 0;
            years[index] = new HerdYear(
                year,
                kind.Size,
                slaughtered[index],
                HighRiskAnimals: imported,
                HighRiskConsignments: imported,
                Breakdowns: breakdowns.Contains((herd, year)) ? 1 : 0,
                Introduction: Math.Round(risk.Of(kind, imports[index]), 8)
            );
        }

        string area = $"Synthetic {1 + random.Next(Areas)}";
        HerdTest[] tests = SyntheticTests.Of(years, random);
        return new SyntheticHerd(id, area, years, tests) { HerdType = DrawHerdType(kind, random) };
    }
}
