namespace BtbScheduler.Benchmarks;

/// <summary>What the contact index costs an import, and what it gives to 'network' and 'trace'.</summary>
/// <param name="folder">For the files and the stores.</param>
/// <param name="baseline">The btb.dll of a build that has no index.</param>
internal sealed class ContactBenchmark(string folder, string baseline)
{
    private const int Pairs = 11;
    private const int HerdsTraced = 15;
    private const int TimesLarger = 10;

    private static readonly string[] NinetyDays = ["--from", "2024-01-01", "--to", "2024-03-30"];

    public void Run(int rows)
    {
        var small = new SyntheticMovements(rows);
        string[] files = Write(small, rows, "small");
        Cost import = CompareImports("small", files, Pairs);
        ShowNetwork("small", import);

        var large = new SyntheticMovements(rows * TimesLarger);
        import = CompareImports("large", Write(large, rows * TimesLarger, "large"), pairs: 3);
        ShowNetwork("large", import);

        // Here each herd has the same chains as in the small store, so only the store's size differs.
        IEnumerable<string> others = Enumerable
            .Range(1, TimesLarger - 1)
            .SelectMany(number => files.Select(file => SyntheticMovements.CopyApart(file, number)));
        Cost.OfBtb(["import", .. files, .. others, "--strict", "--db", PathOf("tenfold.db")]);
        string[] herds = HerdsToTrace("small");
        CompareTraces("the same chains", herds, "tenfold", herds);
        CompareTraces("one population", herds, "large", HerdsToTrace("large"));
    }

    private static double Median(IEnumerable<double> figures)
    {
        double[] inOrder = [.. figures.Order()];
        return inOrder[inOrder.Length / 2];
    }

    private string PathOf(string name) => Path.Combine(folder, name);

    private string[] Write(SyntheticMovements movements, int rows, string name)
    {
        string[] files = [PathOf($"{name}-herds.csv"), PathOf($"{name}-movements.csv")];
        movements.WriteRegister(files[0]);
        movements.Write(files[1], rows);
        return files;
    }

    /// <summary>The two builds take turns.</summary>
    private Cost CompareImports(string name, string[] files, int pairs)
    {
        string withoutIndex = PathOf("baseline.db");
        string withIndex = PathOf($"{name}.db");
        List<(Cost Before, Cost After)> runs = [];
        for (int pair = 0; pair < pairs; pair++)
        {
            runs.Add((Import(baseline, withoutIndex), Import(Cost.Btb, withIndex)));
        }

        Cost after = Cost.Typical([.. runs.Select(run => run.After)]);
        double size = (double)new FileInfo(withIndex).Length / new FileInfo(withoutIndex).Length;
        Console.WriteLine(
            $"{name} import: baseline {Cost.Typical([.. runs.Select(run => run.Before)])}; this {after}; "
                + $"{Median(runs.Select(run => run.After.Seconds / run.Before.Seconds)):F2} times the time, {size:F2} times the store"
        );
        return after;

        Cost Import(string program, string store)
        {
            File.Delete(store);
            return Cost.Of("dotnet", [program, "import", .. files, "british-areas", "--strict", "--db", store]);
        }
    }

    private void ShowNetwork(string name, Cost import)
    {
        var network = Cost.OfBtb(
            "network",
            "--from",
            "2016-01-01",
            "--to",
            "2025-12-31",
            "--format",
            "csv",
            "--db",
            PathOf($"{name}.db")
        );
        Console.WriteLine(
            $"{name} network of all ten years: {network}; {network.Seconds / import.Seconds:F2} times the import"
        );
    }

    /// <summary>Herds spread evenly through those that have any chain in the period, from the shortest to the longest.</summary>
    private string[] HerdsToTrace(string name)
    {
        string file = PathOf("network.csv");
        Cost.OfBtb(["network", .. NinetyDays, "--out", file, "--db", PathOf($"{name}.db")]);
        string[] herds =
        [
            .. from line in File.ReadLines(file).Skip(1)
            let cells = line.Split(',')
            let chains = int.Parse(cells[3], provider: null) + int.Parse(cells[4], provider: null)
            where chains > 0 && cells[5] == "herd"
            orderby chains
            select cells[0],
        ];
        return
        [
            .. Enumerable.Range(0, HerdsTraced).Select(index => herds[index * (herds.Length - 1) / (HerdsTraced - 1)]),
        ];
    }

    private void CompareTraces(string kind, string[] smallHerds, string largeStore, string[] largeHerds)
    {
        List<(double Ratio, int Small, int Large)> traces = [];
        foreach ((string one, string other) in smallHerds.Zip(largeHerds))
        {
            (Cost inSmall, int smallRows) = Trace(one, "small");
            (Cost inLarge, int largeRows) = Trace(other, largeStore);
            traces.Add((inLarge.Seconds / inSmall.Seconds, smallRows, largeRows));
        }

        Console.WriteLine(
            $"trace in ten times the store, {kind}: median {Median(traces.Select(each => each.Ratio)):F2} times as long; "
                + $"the longest chains, of {traces[^1].Small:N0} and {traces[^1].Large:N0} holdings, {traces[^1].Ratio:F2} times"
        );
    }

    private (Cost Cost, int Rows) Trace(string herd, string store)
    {
        const int Runs = 3;
        string file = PathOf("trace.csv");
        Cost[] runs =
        [
            .. Enumerable
                .Range(0, Runs)
                .Select(_ => Cost.OfBtb(["trace", herd, .. NinetyDays, "--out", file, "--db", PathOf($"{store}.db")])),
        ];
        return (Cost.Typical(runs), File.ReadLines(file).Count() - 1);
    }
}
