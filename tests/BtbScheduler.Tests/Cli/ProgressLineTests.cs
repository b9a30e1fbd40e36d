using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;
using Microsoft.Extensions.Time.Testing;

namespace BtbScheduler.Tests.Cli;

public class ProgressLineTests
{
    [Theory]
    [InlineData(0.1, "")]
    [InlineData(1.0, "\rReading a.csv: 42%\rSaving...         \r         \r")]
    public void OnlyLongWork_IsShownAndThenWipedAway(double seconds, string expected)
    {
        var clock = new FakeTimeProvider();
        using var screen = new StringWriter();
        var line = new ProgressLine(screen, clock);
        line.Report(new Headway("Reading a.csv", 0));
        clock.Advance(TimeSpan.FromSeconds(seconds));
        line.Report(new Headway("Reading a.csv", 0.42));
        line.Report(new Headway("Reading a.csv", 0.43));
        line.Report(new Headway("Saving", null));
        line.Clear();
        Assert.Equal(expected, screen.ToString());
    }
}
