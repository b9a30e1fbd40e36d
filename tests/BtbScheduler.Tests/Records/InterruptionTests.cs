using System.Diagnostics;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Tests.Records;

/// <summary>However an import is stopped, the store is as it was.</summary>
[Slow]
public class InterruptionTests : WorkspaceTests
{
    private const string Moves = "animal_id,date,from,to\n";

    public InterruptionTests() => Work.Import(Moves + "first,2002-01-01,,A\nlast,2003-12-01,,A");

    private static string Program => Workspace.Command;

    [Theory]
    [InlineData("Reading")]
    [InlineData("Filing")]
    [InlineData("Tracing")]
    [InlineData("Saving")]
    public void CtrlC(string stage)
    {
        string before = Work.StoreFingerprint();
        using (var store = Store.OpenExisting(Work.Database))
        {
            using var stop = new CancellationTokenSource();
            var importer = new Importer(store, Work.Clock, _ => { }) { Progress = new StopAt(stage, stop) };
            Assert.Throws<OperationCanceledException>(() =>
                importer.Import([RecordFile.Open(Births(10_000))], stop.Token)
            );
        }

        Assert.Equal(before, Work.StoreFingerprint());
    }

    [Fact]
    public void Kill()
    {
        // Long ids outgrow SQLite's cache early, so that half an import is on the disk.
        string file = Births(600_000, padding: 150);
        var log = new FileInfo(Work.Database + "-wal");
        using Process import = Process.Start(
            new ProcessStartInfo("dotnet", [Program, "import", file, "--db", Work.Database])
        );
        while (!import.WaitForExit(5) && !(Work.IsOnServer ? IsHalfWritten() : log.Exists && log.Length > 1 << 20))
        {
            log.Refresh();
        }

        import.Kill();
        import.WaitForExit();
        Assert.NotEqual(0, import.ExitCode);
        AssertAsItWas();
    }

    [Fact]
    public void FullDisk()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && !Work.IsOnServer,
            "A shell's limit on the size of files stands in for the disk."
        );

        // The runtime's own double mapping of code counts as a file.
        const string limited = "trap '' XFSZ; ulimit -f 1000; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$@\"";
        using Process import = Process.Start(
            new ProcessStartInfo(
                "bash",
                ["-c", limited, "bash", Program, "import", Births(100_000), "--db", Work.Database]
            )
            {
                RedirectStandardError = true,
            }
        );
        Assert.Contains("its disk is full or faulty. The store is as it was.", import.StandardError.ReadToEnd());
        import.WaitForExit();
        Assert.Equal(1, import.ExitCode);
        AssertAsItWas();
    }

    private string Births(int animals, int padding = 0)
    {
        File.WriteAllLines(
            Work.PathOf("births.csv"),
            Enumerable.Range(0, animals).Select(n => $"{n}{new string('x', padding)},2002-01-01,,A").Prepend(Moves)
        );
        return Work.PathOf("births.csv");
    }

    private bool IsHalfWritten() => Work.Rows("SELECT pg_total_relation_size('dossiers') > 1000000") is ["True"];

    private void AssertAsItWas()
    {
        Assert.Single(Work.Csv("imports"));
        Assert.Equal(["A,2003,1,0,,"], Work.Csv("history --years 2003"));
        Assert.Equal("1,1,0,0", Work.Counts(Moves + "next,2002-01-01,,A"));
    }

    private sealed class StopAt(string stage, CancellationTokenSource stop) : IProgress<Headway>
    {
        public void Report(Headway value)
        {
            if (value.Task.StartsWith(stage, StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        }
    }
}
