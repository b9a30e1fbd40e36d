namespace BtbScheduler.Benchmarks;

/// <summary>
/// Table 5 of Bessell et al. 2013 under each value of what the paper leaves unsaid: how infected animals are rounded,
/// and how steeply risk rises with a herd's size and with imports.
/// </summary>
/// <param name="folder">For scratch files.</param>
internal sealed class TableFiveGrid(string folder)
{
    /// <summary>Each rule set's mean latent infection in the paper, in the order of the compare benchmark's.</summary>
    private static readonly double[] PapersLatent = [33.78, 16.96, 2.69, 16.03, 17.51, 18.86, 17.30];

    private static readonly string[] Powers = ["0", "0.25", "0.5", "0.75", "1"];
    private static readonly string[] ImportFactors = ["1", "1.5", "2", "4"];
    private static readonly string[] Roundings = ["round-up", "at-least-one", "fractional"];

    public void Run()
    {
        Console.WriteLine(
            $"Four-yearly's latent mean, and the ratios of {string.Join(", ", CompareBenchmark.RuleSets)}."
        );
        Print("the paper", PapersLatent);
        RunEachRounding("fitted risk", []);
        foreach (string power in Powers)
        {
            foreach (string factor in ImportFactors)
            {
                RunEachRounding($"power {power}, imports {factor}", ["--risk-power", power, "--import-factor", factor]);
            }
        }
    }

    /// <summary>A row is marked if its level is within 10% of the paper's, or its last four ratios within 3%.</summary>
    private static void Print(string name, double[] latent)
    {
        double[] ratios = RatiosOf(latent);
        bool hasLevel = Math.Abs((latent[1] / PapersLatent[1]) - 1) <= 0.1;
        bool hasRatios = ratios
            .Zip(RatiosOf(PapersLatent))
            .TakeLast(4)
            .All(pair => Math.Abs((pair.First / pair.Second) - 1) <= 0.03);
        string marks = (hasLevel ? " level" : "") + (hasRatios ? " ratios" : "");
        Console.WriteLine(
            $"{name, -40}{latent[1], 5:F1}  {string.Join("  ", ratios.Select(ratio => $"{ratio:F3}"))} {marks}"
        );
    }

    private static double[] RatiosOf(double[] latent) => Array.ConvertAll(latent, each => each / latent[1]);

    private void RunEachRounding(string risk, string[] options)
    {
        string data = Path.Combine(folder, risk);
        string store = $"{data}.db";
        Cost.OfBtb(["synth", "scotland", "--out", data, .. options]);
        Cost.OfBtb("import", data, "--db", store);
        foreach (string rounding in Roundings)
        {
            Print($"{risk}, {rounding}", LatentMeans(store, rounding));
        }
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
