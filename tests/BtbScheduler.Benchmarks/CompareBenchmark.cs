using System.Globalization;

namespace BtbScheduler.Benchmarks;

/// <summary>The paper's comparison against the same model in R, and then on ever more herds.</summary>
/// <param name="folder">For scratch files.</param>
/// <param name="script">
/// Takes a file of herd years and a number of iterations, and prints rule_set, detected and latent_mean.
/// </param>
internal sealed class CompareBenchmark(string folder, string? script)
{
    private const int Herds = 11_730,
        Iterations = 1000,
        Runs = 9;

    public static readonly string[] RuleSets =
    [
        "slaughterhouse-only",
        "four-yearly",
        "annual",
        "improved",
        "similar",
        "lower-detection-1",
        "lower-detection-2",
    ];

    private string Store => Path.Combine(folder, "btb.db");

    private string Results => Path.Combine(folder, "results.csv");

    public void Run(int mostHerds)
    {
        Generate(Herds);
        var ours = Cost.Typical([.. Enumerable.Range(0, Runs).Select(_ => Compare())]);
        Console.WriteLine($"{$"{Herds:N0} herds", -20}{ours}");
        if (script is not null)
        {
            AgainstR(ours);
        }

        Console.WriteLine($"{$"  {10 * Iterations:N0} iterations", -20}{Compare(10 * Iterations)}");
        foreach (int herds in (int[])[mostHerds / 10, mostHerds])
        {
            Generate(herds);
            Cost cost = Compare();
            Console.WriteLine($"{$"{herds:N0} herds", -20}{cost}  {cost.Seconds / herds * 1e6:F0} microseconds a herd");
        }

        Cost evaluation = Cost.OfBtb("evaluate", "similar", "--year", "2009", "--format", "csv", "--db", Store);
        Console.WriteLine($"{"  evaluate", -20}{evaluation}");
    }

    public static double[] Column(string file, string name)
    {
        string[][] rows = [.. File.ReadLines(file).Select(line => line.Replace("\"", "").Split(','))];
        return
        [
            .. rows.Skip(1)
                .Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture)),
        ];
    }

    private void AgainstR(Cost ours)
    {
        string theirs = Path.Combine(folder, "r.csv");
        Cost r;
        using (FileStream output = File.Create(theirs))
        {
            r = Cost.Of(
                output,
                "Rscript",
                script!,
                Path.Combine(folder, "data", "synthetic-herd_years.csv"),
                $"{Iterations}"
            );
        }

        double gap = ((string[])["detected", "latent_mean"])
            .SelectMany(name => Column(Results, name).Zip(Column(theirs, name), (a, b) => Math.Abs((a / b) - 1)))
            .Max();
        Console.WriteLine($"{"  in R", -20}{r}  btb does {r.Seconds / ours.Seconds:F1} times the iterations a second");
        Console.WriteLine($"  The means differ by at most {gap:0.0%}.");
    }

    private void Generate(int herds)
    {
        File.Delete(Store);
        Cost.OfBtb("synth", "scotland", "--herds", $"{herds}", "--out", Path.Combine(folder, "data"));
        Cost.OfBtb("import", Path.Combine(folder, "data"), "--strict", "--db", Store);
    }

    private Cost Compare(int iterations = Iterations)
    {
        using FileStream output = File.Create(Results);
        return Cost.OfBtb(
            output,
            [
                "compare",
                .. RuleSets,
                "--years",
                "2002-2008",
                "--iterations",
                $"{iterations}",
                "--long-run",
                "0",
                "--format",
                "csv",
                "--db",
                Store,
            ]
        );
    }
}
