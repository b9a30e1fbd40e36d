using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Cli;

/// <summary>What a command sees of the world: results go to the output, and everything else to the error stream.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, TimeProvider clock)
{
    private readonly List<string> warnings = [];
    private int shown;

    public TextWriter Output { get; } = output;

    public TimeProvider Clock { get; } = clock;

    /// <summary>Null unless someone is watching the error stream.</summary>
    public ProgressLine? Progress { get; init; }

    /// <summary>Gives one of the environment's variables.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public IReadOnlyList<string> Warnings => warnings;

    public DateOnly Today => DateOnly.FromDateTime(Clock.GetLocalNow().DateTime);

    /// <summary>Each warning is shown once, after the results, where a long list cannot scroll it away.</summary>
    public void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    /// <summary>Reads the records, and says so if they are made up.</summary>
    public Population Read(Store store, CancellationToken cancellation) => Note(store.ReadPopulation(cancellation));

    public Population Note(Population population)
    {
        if (population.IsSynthetic)
        {
            Warn("the herds in this store are synthetic.");
        }

        return population;
    }

    public void Say(string message) => Log(StoreAddress.Conceal(message));

    /// <param name="line">It must hold no password.</param>
    public void Log(string line)
    {
        Flush();
        error.WriteLine(Wording.OneLine(line));
    }

    /// <summary>Waiting warnings are not flushed: they would only hide the reason.</summary>
    public void Fail(string message)
    {
        Progress?.Clear();
        error.WriteLine($"error: {Wording.OneLine(StoreAddress.Conceal(message))}");
    }

    public void Flush()
    {
        Progress?.Clear();
        Output.Flush();
        for (; shown < warnings.Count; shown++)
        {
            error.WriteLine($"warning: {Wording.OneLine(warnings[shown])}");
        }
    }
}
