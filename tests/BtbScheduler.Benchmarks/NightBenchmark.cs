namespace BtbScheduler.Benchmarks;

/// <summary>
/// One night at the size of Great Britain, with incidents, beside the same night under an earlier build.
/// </summary>
/// <param name="folder">For the files and both stores.</param>
/// <param name="baseline">The btb.dll of that build.</param>
internal sealed class NightBenchmark(string folder, string baseline)
{
    private const int Herds = 70_000,
        NightRows = 10_000,
        Nights = 3;

    /// <summary>Without a year, the worker drafts next year's list and also keeps this year's.</summary>
    private static readonly string[][] Plans =
    [
        ["--rules", "improved", "--year", "2026"],
        ["--rules", "england"],
    ];

    public void Run(int rows)
    {
        var movements = new SyntheticMovements(rows + (NightRows * Nights * Plans.Length), Herds);
        movements.WriteRegister(PathOf("herds.csv"));
        movements.Write(PathOf("movements.csv"), rows);
        SyntheticTests.Write(PathOf("tests.csv"), movements.Herds);
        (string Name, string Program)[] builds = [("baseline", baseline), ("this", Cost.Btb)];
        foreach ((string name, string program) in builds)
        {
            string[] files = [PathOf("herds.csv"), "british-areas", PathOf("movements.csv"), PathOf("tests.csv")];
            Cost.Of("dotnet", [program, "import", .. files, "--strict", "--db", PathOf($"{name}.db")]);
        }

        foreach (string[] plan in Plans)
        {
            // The first night has no list before it to compare with.
            Array.ForEach(builds, build => Night(build.Name, build.Program, plan));
            List<Cost> before = [];
            List<Cost> after = [];
            for (int night = 0; night < Nights; night++)
            {
                movements.Write(PathOf("baseline-inbox/night.csv"), NightRows);
                File.Copy(PathOf("baseline-inbox/night.csv"), PathOf("this-inbox/night.csv"));
                before.Add(Night(builds[0].Name, builds[0].Program, plan));
                after.Add(Night(builds[1].Name, builds[1].Program, plan));
            }

            Show(string.Join(' ', plan), Cost.Typical(before), Cost.Typical(after));
        }
    }

    private static void Show(string plan, Cost before, Cost after) =>
        Console.WriteLine(
            $"{plan, -30} baseline {before}; this {after}; {after.Seconds / before.Seconds:F2} times the time and "
                + $"{after.PeakMegabytes / before.PeakMegabytes:F2} times the memory"
        );

    private string PathOf(string name) => Path.Combine(folder, name);

    private Cost Night(string name, string program, string[] plan)
    {
        string[] places =
        [
            "--db",
            PathOf($"{name}.db"),
            "--inbox",
            PathOf($"{name}-inbox"),
            "--outbox",
            PathOf($"{name}-outbox"),
        ];
        return Cost.Of("dotnet", [program, "worker", "--once", "--settle", "0", .. plan, .. places]);
    }
}
