namespace BtbScheduler.Benchmarks;

/// <summary>A comparison with the long run against the same without it, in turns.</summary>
/// <param name="folder">For scratch files.</param>
internal sealed class LongRunBenchmark(string folder)
{
    private const int Pairs = 9;

    private string Store => Path.Combine(folder, "btb.db");

    public void Run(int herds)
    {
        Cost.OfBtb("synth", "scotland", "--herds", $"{herds}", "--out", Path.Combine(folder, "data"));
        Cost.OfBtb("import", Path.Combine(folder, "data"), "--db", Store);
        foreach (
            string[] ruleSets in (string[][])
                [
                    ["similar"],
                    CompareBenchmark.RuleSets,
                ]
        )
        {
            List<Cost> without = [];
            List<Cost> with = [];
            for (int pair = 0; pair < Pairs; pair++)
            {
                without.Add(Compare(ruleSets, longRunYears: 0));
                with.Add(Compare(ruleSets, longRunYears: 30));
            }

            double ratio = with.Zip(without, (longer, shorter) => longer.Seconds / shorter.Seconds)
                .Order()
                .ElementAt(Pairs / 2);
            Console.WriteLine(
                $"{herds:N0} herds, {ruleSets.Length} rule sets: "
                    + $"{Cost.Typical(without)} without, {Cost.Typical(with)} with; {ratio:F2} times"
            );
        }
    }

    private Cost Compare(string[] ruleSets, int longRunYears) =>
        Cost.OfBtb(["compare", .. ruleSets, "--years", "2002-2008", "--long-run", $"{longRunYears}", "--db", Store]);
}
