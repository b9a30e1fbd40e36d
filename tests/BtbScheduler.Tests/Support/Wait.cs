using System.Diagnostics;

namespace BtbScheduler.Tests.Support;

public static class Wait
{
    /// <summary>It only keeps a broken worker from hanging the suite.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static void Until(Func<bool> done, Func<string> story, int betweenLooks = 25)
    {
        for (var waited = Stopwatch.StartNew(); !done(); Thread.Sleep(betweenLooks))
        {
            Assert.True(waited.Elapsed < Limit, waited.Elapsed < Limit ? null : $"It never happened.\n{story()}");
        }
    }
}

/// <summary>Tests that measure the whole process, or restart the database, and so run while no others do.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Alone;
