namespace BtbScheduler.Benchmarks;

/// <summary>Whole searches, with their checks, against one comparison of the paper's rule sets.</summary>
internal sealed class OptimiseBenchmark(string folder)
{
    private const int Runs = 3;

    private const string Thresholds = """
        name: thresholds
        extends: lower-detection-2
        parameters:
          high_slaughter: {value: 25%, search: {from: 12%, to: 60%, step: 2%}}
          low_slaughter: {value: 5%, search: {from: 1%, to: 20%, step: 1%}}
          import_years: {value: 3, search: {from: 0, to: 4, step: 1}}
          large_size: {value: 100, search: {from: 10, to: 400, step: 10}}
        """;

    // The hardest kind: every parameter is in one comparison, so no answer can be used twice.
    private const string Formula = """
        name: formula
        parameters:
          a: {value: 100, search: {from: 20, to: 1000, step: 20}}
          b: {value: 10, search: {from: 1, to: 40, step: 1}}
          c: {value: 0, search: {from: -120, to: 125, step: 5}}
        intervals: [{when: herd_size - a * slaughter_fraction + b * high_risk_import_years > c, every: 3 years}, {every: never}]
        """;

    private string Store => Path.Combine(folder, "btb.db");

    public void Run()
    {
        Cost.OfBtb("synth", "scotland", "--out", Path.Combine(folder, "data"));
        Cost.OfBtb("import", Path.Combine(folder, "data"), "--db", Store);
        Cost compare = Typical(["compare", .. CompareBenchmark.RuleSets]);
        Console.WriteLine($"{"compare", -36}{compare}");
        foreach (
            (string name, string what) in ((string, string)[])
                [
                    ("100,000 sets of thresholds", Saved(Thresholds)),
                    ("100,000 weights in one formula", Saved(Formula)),
                    ("--discover", "--discover"),
                ]
        )
        {
            Cost cost = Typical(["optimise", what]);
            Console.WriteLine($"{name, -36}{cost}  {cost.Seconds / compare.Seconds:F1} times compare");
        }
    }

    private string Saved(string rules)
    {
        string path = Path.Combine(folder, $"{Guid.NewGuid():N}.yaml");
        File.WriteAllText(path, rules);
        return path;
    }

    private Cost Typical(string[] words) =>
        Cost.Typical([
            .. Enumerable.Range(0, Runs).Select(_ => Cost.OfBtb([.. words, "--years", "2002-2008", "--db", Store])),
        ]);
}
