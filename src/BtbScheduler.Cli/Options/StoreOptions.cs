using System.CommandLine;
using BtbScheduler.Application.Configuration;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Screen;

namespace BtbScheduler.Cli.Options;

/// <summary>The options that say which store a command works on, and which settings file it reads.</summary>
internal sealed class StoreOptions(Terminal terminal)
{
    // The default is only described: BTB_DB may hold a password, which the help must not show.
    private readonly Option<string> store = OptionOf.Text(
        "--db",
        "STORE",
        "A file, or a PostgreSQL connection string. BTB_DB or the settings file may name it. [default: btb.db]"
    );

    private readonly Option<string> settingsFile = SettingsFileOption();
    private SharedSettings? settings;

    public static Option<string> SettingsFileOption() =>
        OptionOf.Text(
            "--settings",
            "FILE",
            $"A settings file; {SettingsDocument.UsualName} by default, if it is there."
        );

    /// <param name="command">Takes the options.</param>
    /// <param name="hidden">
    /// For a command that only accepts them, so that a script can pass them to every command.
    /// </param>
    public void AddTo(Command command, bool hidden = false)
    {
        store.Hidden = hidden;
        settingsFile.Hidden = hidden;
        command.Add(store);
        command.Add(settingsFile);
    }

    /// <summary>A command runs once, so it reads its settings file once.</summary>
    public SharedSettings Settings(ParseResult given) =>
        settings ??= new SharedSettings(given.GetValue(settingsFile), terminal.Variable, terminal.WarnNow);

    public string Address(ParseResult given) => Settings(given).Store(given.GetValue(store));

    /// <exception cref="BadInputException">There is no store there.</exception>
    public StoreContext Open(ParseResult given, CancellationToken cancellation) =>
        StoreContext.Open(Address(given), terminal.AsCaller(cancellation));
}
