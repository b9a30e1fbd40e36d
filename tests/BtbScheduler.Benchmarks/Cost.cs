using System.Diagnostics;

namespace BtbScheduler.Benchmarks;

/// <summary>What a whole process took, from its start to its exit.</summary>
internal readonly record struct Cost(double Seconds, double PeakMegabytes)
{
    // Each look takes processor time from the process that is measured.
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    // The command's own folder, since only that is precompiled.
    public static readonly string Btb = Path.Combine(
        AppContext.BaseDirectory,
        "../../BtbScheduler.Cli/release/btb.dll"
    );

    /// <summary>One after the other.</summary>
    public static Cost operator +(Cost a, Cost b) =>
        new(a.Seconds + b.Seconds, Math.Max(a.PeakMegabytes, b.PeakMegabytes));

    public static Cost OfBtb(params string[] arguments) => OfBtb(Stream.Null, arguments);

    public static Cost OfBtb(Stream output, params string[] arguments) => Of(output, "dotnet", [Btb, .. arguments]);

    public static Cost Of(string program, params string[] arguments) => Of(Stream.Null, program, arguments);

    public static Cost Of(Stream output, string program, params string[] arguments)
    {
        var watch = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task drained = process.StandardOutput.BaseStream.CopyToAsync(output);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(BetweenLooks))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        double seconds = watch.Elapsed.TotalSeconds;
        drained.Wait();
        return process.ExitCode == 0
            ? new Cost(seconds, peak / 1e6)
            : throw new InvalidOperationException($"{program}: {errors.Result}");
    }

    /// <summary>The median time, and the highest peak.</summary>
    public static Cost Typical(IReadOnlyList<Cost> runs) =>
        new(runs.Select(run => run.Seconds).Order().ElementAt(runs.Count / 2), runs.Max(run => run.PeakMegabytes));

    public override string ToString() => $"{Seconds, 7:F2} s {PeakMegabytes, 6:F0} MB";

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
