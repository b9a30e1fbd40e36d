using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Settings;

namespace BtbScheduler.Application.Configuration;

/// <summary>
/// The store, the model, the capacity and the boundaries, which commands share with the worker. For each, the first of
/// these wins: a flag, an environment variable, the top of the settings file. The file is read only if it is needed.
/// </summary>
/// <param name="settingsFlag">The settings file that the command names, if it names one.</param>
/// <param name="variable">Gives an environment variable; null or empty if it is not set.</param>
/// <param name="warn">Told when a command may not be using the settings that the user thinks it is.</param>
internal sealed class SharedSettings(string? settingsFlag, Func<string, string?> variable, Action<string> warn)
{
    private SettingsDocument Document => field ??= ReadDocument();

    /// <summary>Null for the default model.</summary>
    public string? ModelFile(string? flag) => ValueOf(SettingCatalogue.Model, flag);

    /// <summary>Null for no limit, or for that of the year's edition.</summary>
    public string? CapacityFile(string? flag) => ValueOf(SettingCatalogue.Capacity, flag);

    /// <summary>Null for maps with no boundaries.</summary>
    public string? BoundariesFile(string? flag) => ValueOf(SettingCatalogue.Boundaries, flag);

    /// <summary>A file, or a PostgreSQL connection string.</summary>
    public string Store(string? flag)
    {
        // A file that the command names must be there, even if flags leave nothing for it to say.
        if (settingsFlag is not null)
        {
            _ = Document;
        }

        if (FlagOrVariable(SettingCatalogue.Store, flag) is { } named)
        {
            return named;
        }

        const string Local = SettingsDocument.UsualStore;
        string inFile = Document.ValueOf(SettingCatalogue.Store) ?? Path.Combine(Document.Folder, Local);
        if (settingsFlag is not null || !File.Exists(Local))
        {
            return inFile;
        }

        // Scripts rely on the btb.db in their folder, and must not be sent to another store behind their backs.
        var other = new StoreAddress(inFile);
        if (!other.IsSameAs(new StoreAddress(Local)))
        {
            warn(
                $"this uses the {Local} in this folder, but {Document.File} gives the worker another store, {other}. "
                    + $"To use that one, move {Local} away or give --settings {Document.File}. "
                    + $"To keep this one, give --db {Local}."
            );
        }

        return Local;
    }

    private SettingsDocument ReadDocument()
    {
        string? file = SettingsDocument.Find(settingsFlag, variable);
        string[] nearMisses = ["btb.yml", Path.Combine("..", SettingsDocument.UsualName)];
        if (file is null && nearMisses.FirstOrDefault(File.Exists) is { } unread)
        {
            warn(
                $"{unread} is not read, since only a {SettingsDocument.UsualName} in the current folder is. "
                    + $"To use its store, model and capacity, give --settings {unread}."
            );
        }

        return SettingsDocument.Read(file);
    }

    private string? ValueOf(Setting setting, string? flag) =>
        FlagOrVariable(setting, flag) ?? Document.ValueOf(setting);

    private string? FlagOrVariable(Setting setting, string? flag)
    {
        string? value = flag ?? variable(setting.Variable);
        return string.IsNullOrEmpty(value) ? null : value;
    }
}
