using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Worker.Settings;

namespace BtbScheduler.Application.Configuration;

/// <summary>
/// A settings file such as btb.yaml. Its keys are checked when it is read, and each value when it is used.
/// </summary>
internal sealed class SettingsDocument
{
    public const string UsualName = "btb.yaml";
    public const string UsualStore = "btb.db";

    private const string PlansKey = "plans";

    private SettingsDocument(string? file, YamlValue? root)
    {
        File = file;
        Root = root;
    }

    /// <summary>Null where there is no settings file.</summary>
    public string? File { get; }

    public YamlValue? Root { get; }

    /// <summary>The folder that the file's paths start from.</summary>
    public string Folder => Path.GetDirectoryName(File) ?? "";

    public IReadOnlyList<YamlValue> Plans => Root?.Optional(PlansKey)?.Items ?? [];

    /// <summary>
    /// The file that a flag names, or else BTB_SETTINGS, or else btb.yaml if it is there; otherwise null.
    /// </summary>
    public static string? Find(string? flag, Func<string, string?> variable)
    {
        string? named = flag ?? variable("BTB_SETTINGS");
        if (!string.IsNullOrEmpty(named))
        {
            return named;
        }

        return System.IO.File.Exists(UsualName) ? UsualName : null;
    }

    /// <param name="file">Null gives a document with no settings.</param>
    /// <exception cref="BadInputException">The file is missing, is not YAML, or has an unknown key.</exception>
    public static SettingsDocument Read(string? file)
    {
        if (file is null)
        {
            return new SettingsDocument(file: null, root: null);
        }

        YamlValue root = YamlReader.Read(file, SettingsFile.Read(file));
        return new SettingsDocument(file, root.WithKeys([.. Setting.All.Select(setting => setting.Key), PlansKey]));
    }

    /// <summary>A setting's value at the top of the file; null if it is not there.</summary>
    public string? ValueOf(Setting setting) =>
        Root?.Optional(setting.Key) is { } entry ? ValueOf(setting, entry) : null;

    /// <summary>An entry's value as it would be written after the setting's flag.</summary>
    public string ValueOf(Setting setting, YamlValue entry) => Resolve(TextOf(entry), setting.Kind);

    /// <summary>Makes a path start from the file's folder, and leaves any other value as it is.</summary>
    public string Resolve(string text, SettingKind kind)
    {
        bool isPath = kind == SettingKind.Path || (kind == SettingKind.PathOrName && !IsName(text));
        return isPath ? Path.Combine(Folder, text) : text;
    }

    private static string TextOf(YamlValue entry)
    {
        if (entry.IsList)
        {
            return string.Join(',', entry.Items.Select(item => item.Text));
        }

        if (entry.IsMap && entry.Name == "targets")
        {
            return string.Join(',', entry.Entries.Select(pair => $"{pair.Name}={pair.Text}"));
        }

        return entry.Text;
    }

    private bool IsName(string text)
    {
        if (StoreAddress.IsServer(text))
        {
            return true;
        }

        return BundledRuleSets.Text(text) is not null && !System.IO.File.Exists(Path.Combine(Folder, text));
    }
}
