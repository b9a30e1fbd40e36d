using BtbScheduler.Application.Configuration;

namespace BtbScheduler.Worker.Settings;

public enum SettingKind
{
    Plain,

    /// <summary>A path. In a settings file, it starts from that file's folder.</summary>
    Path,

    /// <summary>A path, unless it is the name of a bundled rule set or a connection string.</summary>
    PathOrName,

    /// <summary>A secret has no flag, since other users of a machine can see a program's flags.</summary>
    Secret,
}

/// <summary>One setting of btb.yaml, with its key in that file, its environment variable and its flag.</summary>
public sealed class Setting
{
    private readonly Func<WorkerOptions, string, WorkerOptions> apply;

    internal Setting(
        string key,
        string placeholder,
        string description,
        Func<WorkerOptions, string, WorkerOptions> apply
    )
    {
        Key = key;
        Placeholder = placeholder;
        Description = description;
        this.apply = apply;
    }

    public static IReadOnlyList<Setting> All => SettingCatalogue.All;

    public string Key { get; }

    public string Flag => $"--{Key.Replace('_', '-')}";

    public string Variable => $"BTB_{Key.ToUpperInvariant()}";

    public string Placeholder { get; }

    public string Description { get; }

    public SettingKind Kind { get; internal init; }

    /// <summary>Whether each plan may have a value of its own.</summary>
    public bool IsOfPlan { get; internal init; }

    /// <summary>The options with this setting changed to the given text.</summary>
    /// <param name="options">The options so far.</param>
    /// <param name="text">The value as the user wrote it.</param>
    /// <param name="place">Where the user wrote it, for the message if it is faulty.</param>
    internal WorkerOptions Apply(WorkerOptions options, string text, string place)
    {
        try
        {
            return apply(options, text);
        }
        catch (FormatException error)
        {
            throw new BadInputException($"{place}: {error.Message}", error);
        }
    }
}
