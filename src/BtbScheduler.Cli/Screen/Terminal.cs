using BtbScheduler.Application.Inputs;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Cli.Screen;

/// <summary>
/// What a command sees of the world. Results go to the output, and everything else to the error stream.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error, TimeProvider clock)
{
    private readonly List<string> warnings = [];
    private int warningsShown;

    public TextWriter Output { get; } = output;

    public TimeProvider Clock { get; } = clock;

    /// <summary>Null unless someone is watching the error stream.</summary>
    public ProgressLine? Progress { get; init; }

    /// <summary>Gives an environment variable. Commands read the environment only through this.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public IReadOnlyList<string> Warnings => warnings;

    public DateOnly Today => DateOnly.FromDateTime(Clock.GetLocalNow().DateTime);

    /// <summary>This terminal as a use case sees it.</summary>
    public Caller AsCaller(CancellationToken cancellation) =>
        new(Clock, Today, Warn, cancellation) { Progress = Progress, WarnsOfSyntheticHerds = true };

    /// <summary>Each warning is shown once, after the results, where a long list cannot scroll it away.</summary>
    public void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    /// <summary>For a warning that may explain an error still to come, and so cannot wait for the results.</summary>
    public void WarnNow(string warning)
    {
        Warn(warning);
        Flush();
    }

    /// <summary>Writes a message to the error stream, without any password that it quotes.</summary>
    public void Say(string message) => Log(StoreAddress.Conceal(message));

    /// <param name="line">It must hold no password.</param>
    public void Log(string line)
    {
        Flush();
        error.WriteLine(Wording.OneLine(line));
    }

    /// <summary>Warnings that are waiting are not shown, since they would only hide the reason.</summary>
    public void Fail(string message)
    {
        Progress?.Clear();
        error.WriteLine($"error: {Wording.OneLine(StoreAddress.Conceal(message))}");
    }

    public void Flush()
    {
        Progress?.Clear();
        Output.Flush();
        foreach (string warning in warnings.Skip(warningsShown))
        {
            error.WriteLine($"warning: {Wording.OneLine(warning)}");
        }

        warningsShown = warnings.Count;
    }
}
