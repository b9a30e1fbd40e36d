using System.Diagnostics;
using System.Text.Json;

namespace BtbScheduler.Benchmarks;

/// <summary>The worker's pages with 100,000 herds, against 10,000: at rest, and while a run is under way.</summary>
internal sealed class PagesBenchmark(string folder)
{
    private const int Few = 10_000,
        Many = 100_000,
        Requests = 300,
        WarmUp = 50;

    private static readonly string[] Plan = ["--rules", "similar", "--year", "2009"];

    private volatile bool isRunning;

    public void Run()
    {
        Timing[] few = Measure(Few),
            many = Measure(Many);
        Console.WriteLine($"{"Milliseconds", -28}{$"{Few:N0}: median, 95%", 22}{$"{Many:N0}: median, 95%", 24}");
        foreach ((Timing a, Timing b) in few.Zip(many))
        {
            Console.WriteLine(
                $"{a.What, -28}{a.Median, 14:F1}{a.Slow, 8:F1}{b.Median, 16:F1}{b.Slow, 8:F1}  "
                    + $"{b.Median / a.Median:F2} and {b.Slow / a.Slow:F2} times"
            );
        }
    }

    private Timing[] Measure(int herds)
    {
        string home = Path.Combine(folder, $"{herds}");
        string[] store = ["--db", Path.Combine(home, "btb.db")];
        string[] worker =
        [
            "worker",
            .. Plan,
            .. store,
            "--inbox",
            Path.Combine(home, "in"),
            "--outbox",
            Path.Combine(home, "out"),
        ];
        Cost.OfBtb("synth", "scotland", "--herds", $"{herds}", "--out", home);
        Cost.OfBtb(["import", home, .. store]);
        Cost.OfBtb([.. worker, "--once"]);
        string[] ids =
        [
            .. File.ReadLines(Directory.GetFiles(home, "*herds.csv").Single()).Skip(1).Select(row => row.Split(',')[0]),
        ];
        var random = new Random(1);
        (string, Func<string>)[] pages =
        [
            ("list", () => $"/list?status=all&page={1 + random.Next(herds / 50)}"),
            ("search", () => $"/list?q={ids[random.Next(herds)][..^1]}"),
            ("herd", () => $"/herd?id={ids[random.Next(herds)]}"),
        ];
        return [.. Serve(worker, pages, duringRuns: false), .. Serve(worker, pages, duringRuns: true)];
    }

    private Timing[] Serve(string[] worker, (string What, Func<string> Path)[] pages, bool duringRuns)
    {
        string cron = duringRuns ? "* * * * * ?" : $"0 0 {(DateTime.Now.Hour + 12) % 24} * * ?";
        string[] arguments = [Cost.Btb, .. worker, "--cron", cron, "--listen", "http://127.0.0.1:0", "--log", "json"];
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true }
        )!;
        try
        {
            var address = new TaskCompletionSource<Uri>();
            new Thread(() => Follow(process.StandardError, address)).Start();
            using var client = new HttpClient { BaseAddress = address.Task.Result };
            List<double>[] times = Array.ConvertAll(pages, _ => new List<double>());
            double first = Time(client, "/list");
            for (int turn = 0; times.Any(page => page.Count < WarmUp + Requests); turn++)
            {
                // A pause spreads the requests over every stage of a run.
                Thread.Sleep(duringRuns ? 20 : 0);
                if (isRunning == duringRuns)
                {
                    times[turn % pages.Length].Add(Time(client, pages[turn % pages.Length].Path()));
                }
            }

            return
            [
                .. duringRuns ? [] : new[] { new Timing("the first page after a start", [first]) },
                .. pages.Zip(times, (page, all) =>
                    new Timing($"{page.What}{(duringRuns ? ", during a run" : "")}", all[WarmUp..])
                ),
            ];
        }
        finally
        {
            process.Kill();
            process.WaitForExit();
        }
    }

    private static double Time(HttpClient client, string path)
    {
        var watch = Stopwatch.StartNew();
        client.Send(new HttpRequestMessage(HttpMethod.Get, path)).EnsureSuccessStatusCode().Dispose();
        return watch.Elapsed.TotalMilliseconds;
    }

    private void Follow(StreamReader log, TaskCompletionSource<Uri> address)
    {
        isRunning = false;
        while (log.ReadLine() is ['{', ..] line)
        {
            var entry = JsonElement.Parse(line);
            string? happened = entry.GetProperty("event").GetString();
            isRunning = happened == "began" || (isRunning && happened != "succeeded");
            if (happened == "listening")
            {
                address.SetResult(new Uri(entry.GetProperty("address").GetString()!));
            }
        }

        address.TrySetException(new InvalidOperationException("The worker did not start."));
    }

    private sealed record Timing(string What, List<double> Milliseconds)
    {
        public double Median => Milliseconds.Order().ElementAt(Milliseconds.Count / 2);

        public double Slow => Milliseconds.Order().ElementAt(Milliseconds.Count * 95 / 100);
    }
}
