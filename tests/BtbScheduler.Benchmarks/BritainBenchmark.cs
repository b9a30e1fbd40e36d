using System.Security.Cryptography;

namespace BtbScheduler.Benchmarks;

/// <summary>The whole path at the size of Great Britain, on SQLite and then on an empty PostgreSQL database.</summary>
internal sealed class BritainBenchmark(string folder, string? server)
{
    private const int Herds = 70_000,
        NightRows = 10_000;

    public void Run(int rows)
    {
        var movements = new SyntheticMovements(rows + NightRows, Herds);
        movements.WriteRegister(PathOf("herds.csv"));
        movements.Write(PathOf("movements.csv"), rows);
        movements.Write(PathOf("night.csv"), NightRows);
        Console.WriteLine(
            $"{Herds:N0} herds, and {rows:N0} movements in {new FileInfo(PathOf("movements.csv")).Length / 1e6:N0} MB."
        );

        (string What, Cost Cost)[] onFile = Measure("sqlite", PathOf("btb.db"));
        (string What, Cost Cost)[]? onServer = server is null ? null : Measure("postgresql", server);
        Console.WriteLine($"{"", -12}{"SQLite", 19}{(server is null ? "" : "PostgreSQL"), 21}");
        foreach ((int step, (string what, Cost cost)) in onFile.Index())
        {
            Cost? other = onServer?[step].Cost;
            Console.WriteLine(
                $"{what, -12}{cost}{(other is null ? "" : $"  {other}  {other.Value.Seconds / cost.Seconds:F2} times")}"
            );
        }

        Console.WriteLine($"The SQLite store is {new FileInfo(PathOf("btb.db")).Length / 1e6:N0} MB.");
        if (server is not null && !Results("sqlite").SequenceEqual(Results("postgresql")))
        {
            throw new InvalidOperationException("The two stores gave different results.");
        }
    }

    private string PathOf(string name) => Path.Combine(folder, name);

    private IEnumerable<string> Results(string kind) =>
        Directory
            .GetFiles(PathOf(kind))
            .Order()
            .Select(file => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))));

    private (string, Cost)[] Measure(string kind, string store)
    {
        (string outbox, string inbox) = (PathOf(kind), PathOf($"{kind}-inbox"));
        return
        [
            ("import", Btb("import", PathOf("herds.csv"), "british-areas", PathOf("movements.csv"), "--strict")),
            ("plan", Btb("plan", "improved", "--year", "2026", "--out", Path.Combine(outbox, "plan.csv"))),
            (
                "compare",
                Btb(
                    "compare",
                    "four-yearly",
                    "similar",
                    "improved",
                    "--years",
                    "2019-2025",
                    "--out",
                    Path.Combine(outbox, "compare.csv")
                )
            ),
            ("one night", SecondNight()),
        ];

        Cost Btb(params string[] arguments) => Cost.OfBtb([.. arguments, "--db", store]);

        Cost Night() =>
            Btb(
                "worker",
                "--once",
                "--rules",
                "improved",
                "--year",
                "2026",
                "--inbox",
                inbox,
                "--outbox",
                outbox,
                "--settle",
                "0"
            );

        // The first has no list before it to compare with.
        Cost SecondNight()
        {
            Night();
            File.Copy(PathOf("night.csv"), Path.Combine(inbox, "night.csv"));
            return Night();
        }
    }
}
