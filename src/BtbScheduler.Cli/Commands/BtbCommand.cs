using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;

namespace BtbScheduler.Cli.Commands;

/// <summary>A command whose help ends with an example.</summary>
internal abstract class BtbCommand : Command
{
    protected BtbCommand(Terminal terminal, string name, string description, string example)
        : base(name, description)
    {
        Terminal = terminal;
        Example = example;
        StoreOptions = new StoreOptions(terminal);

        // The work runs on another thread, so that the parser can listen for Ctrl-C meanwhile.
        SetAction((given, cancellation) => Task.Run(() => RunAsync(given, cancellation), cancellation));
    }

    public string Example { get; }

    /// <summary>Further help, shown before the example.</summary>
    public virtual string? Details => null;

    protected Terminal Terminal { get; }

    /// <summary>A command that uses the store adds these last, so that its help shows its own options first.</summary>
    protected StoreOptions StoreOptions { get; }

    /// <returns>The exit code.</returns>
    protected abstract Task<int> RunAsync(ParseResult given, CancellationToken cancellation);

    /// <summary>Adds an option to this command, and gives it back to be kept in a field.</summary>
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
