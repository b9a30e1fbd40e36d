using System.CommandLine;

namespace BtbScheduler.Cli.Commands;

/// <summary>A command whose help ends with an example.</summary>
internal abstract class BtbCommand : Command
{
    protected BtbCommand(Terminal terminal, string name, string description, string example)
        : base(name, description)
    {
        Terminal = terminal;
        Example = example;

        // Off the calling thread, so that the parser is listening for Ctrl-C while the work goes on.
        SetAction((given, cancellation) => Task.Run(() => RunAsync(given, cancellation), cancellation));
    }

    public string Example { get; }

    /// <summary>Further help, shown before the example.</summary>
    public virtual string? Details => null;

    protected Terminal Terminal { get; }

    /// <returns>The exit code.</returns>
    protected abstract Task<int> RunAsync(ParseResult given, CancellationToken cancellation);

    protected Option<T> Take<T>(Option<T> option)
    {
        Add(option);
        return option;
    }

    protected Argument<T> Take<T>(Argument<T> argument)
    {
        Add(argument);
        return argument;
    }
}
