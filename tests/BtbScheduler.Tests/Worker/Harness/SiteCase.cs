using BtbScheduler.Worker;

namespace BtbScheduler.Tests.Worker.Harness;

/// <summary>
/// A worker with three nights of two plans behind it, on the synthetic sample and one herd whose text is markup.
/// </summary>
public sealed class SiteCase : IDisposable
{
    public const string Markup = "<img src=x onerror=alert(1)>\"&";

    /// <summary>Its incident is open on each of the nights.</summary>
    public const string HerdWithIncident = "66/011/0002";

    public SiteCase()
    {
        Work.Run("import", Path.Combine(AppContext.BaseDirectory, "sample")).Succeeded();
        Work.Import($"herd_id,area\n{Quoted(Markup)},{Quoted(Markup)}\n=1+1,");
        Work.Import("herd_id,date\n70/014/0001,2020-01-01\n70/014/0001,2020-13-45", "--lenient");
        Work.Write("in/faulty.csv", $"herd_id,date\nA,{Quoted(Markup)}");
        WorkerOptions options = HostedWorker.Options(Work) with
        {
            Year = 2026,
            Iterations = 120,
            Web = HostedWorker.AnyPort,
        };
        WorkerOptions second = options with
        {
            Name = Markup,
            Rules = [Rules("4 years")],
            Targets = new() { LatentMean = 0.001 },
        };
        Worker = new HostedWorker(Work, options with { Plans = [second] });
        for (int night = 0; night < 3; night++)
        {
            Rules(night < 2 ? "4 years" : "2 years");
            Worker.GoTo(HostedWorker.Noon.AddDays(night).AddHours(16.5));
            Worker.UntilSucceeded(2 * (night + 1));
        }

        string Rules(string every) => Work.Write("r.yaml", $"name: mine\nintervals: [{{every: {every}}}]");

        static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";
    }

    public Workspace Work { get; } = new();

    public HostedWorker Worker { get; }

    /// <summary>The run in which every herd's interval changed.</summary>
    public long RunWithChanges => HostedWorker.Runs(Work).Last(run => run.Plan == Markup).RunId;

    public IEnumerable<(string Name, string Path)> Pages =>
        [
            ("overview", "/"),
            ("due", "/due"),
            ("list", "/list"),
            ("review", "/review"),
            ("search", $"/list?q={Uri.EscapeDataString(Markup)}"),
            ("herd", "/herd?id=70/014/0001"),
            ("odd-herd", $"/herd?id={Uri.EscapeDataString(Markup)}&plan={Uri.EscapeDataString(Markup)}"),
            ("incidents", "/incidents"),
            ("incident", $"/incident?herd={HerdWithIncident}&plan={Uri.EscapeDataString(Markup)}"),
            ("map", "/map"),
            ("compare", "/compare"),
            ("runs", "/runs"),
            ("run", $"/runs/{RunWithChanges}"),
            ("quality", "/quality"),
        ];

    public void Dispose()
    {
        Worker.Dispose();
        Work.Dispose();
    }
}
