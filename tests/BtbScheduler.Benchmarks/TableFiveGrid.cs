namespace BtbScheduler.Benchmarks;

/// <summary>
/// Table 5 of Bessell et al. 2013 under each value of two things that the paper leaves unsaid: how infected animals
/// are rounded, and how steeply risk rises with a herd's size.
/// </summary>
/// <param name="folder">For scratch files.</param>
internal sealed class TableFiveGrid(string folder)
{
    private const double PapersLatentMean = 16.96;

    /// <summary>Each rule set's mean latent infection in the paper, in the order of the compare benchmark's.</summary>
    private static readonly double[] PapersLatent = [33.78, PapersLatentMean, 2.69, 16.03, 17.51, 18.86, 17.30];

    /// <summary>Null is the power that fits the paper's breakdowns best, which is the default.</summary>
    private static readonly string?[] Powers = ["0", "0.25", "0.5", null, "1"];

    private static readonly string[] Roundings = ["round-up", "at-least-one", "fractional"];

    public void Run()
    {
        Console.WriteLine(
            $"rounding, power, latent_mean, and the ratios of {string.Join(", ", CompareBenchmark.RuleSets)}"
        );
        Print("paper", "", PapersLatent);
        foreach (string? power in Powers)
        {
            string data = Path.Combine(folder, $"power {power}");
            string store = $"{data}.db";
            string[] steepness = power is null ? [] : ["--risk-power", power];
            Cost.OfBtb(["synth", "scotland", "--out", data, .. steepness]);
            Cost.OfBtb("import", data, "--db", store);
            foreach (string rounding in Roundings)
            {
                Print(rounding, power ?? "fitted", LatentMeans(store, rounding));
            }
        }
    }

    private static void Print(string rounding, string power, double[] latent)
    {
        double fourYearly = latent[1];
        IEnumerable<string> ratios = latent.Select(each => $"{each / fourYearly:F3}");
        Console.WriteLine($"{rounding, -13}{power, -7}{fourYearly, 6:F1}  {string.Join("  ", ratios)}");
    }

    private double[] LatentMeans(string store, string rounding)
    {
        string model = Path.Combine(folder, "model.yaml");
        string results = Path.Combine(folder, "results.csv");
        File.WriteAllText(model, $"infected_animals: {rounding}");
        Cost.OfBtb([
            "compare",
            .. CompareBenchmark.RuleSets,
            "--years",
            "2002-2008",
            "--model",
            model,
            "--long-run",
            "0",
            "--out",
            results,
            "--db",
            store,
        ]);
        return CompareBenchmark.Column(results, "latent_mean");
    }
}
