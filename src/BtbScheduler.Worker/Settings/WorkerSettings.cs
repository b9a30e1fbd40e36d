using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Worker.Settings;

/// <summary>Puts the worker's settings together. A flag stands over a variable, that over a plan's own, and that over the file's.</summary>
public static class WorkerSettings
{
    public const string DefaultFile = "btb.yaml";

    /// <param name="file">Null for none.</param>
    /// <param name="variable">Gives one of the environment's; null or empty if it is not set.</param>
    /// <param name="flags">Those that were given.</param>
    /// <param name="rules">From the command line. Any take the place of the file's plans.</param>
    /// <exception cref="BadInputException">The message says where, and what to do.</exception>
    public static WorkerOptions Read(
        string? file,
        Func<string, string?> variable,
        IReadOnlyDictionary<Setting, string> flags,
        IReadOnlyList<string> rules
    )
    {
        YamlValue? root = file is null
            ? null
            : YamlReader
                .Read(file, SettingsFile.Read(file))
                .WithKeys([.. Setting.All.Select(setting => setting.Key), "plans"]);
        string folder = Path.GetDirectoryName(file) ?? "";
        rules =
            rules.Count == 0 && variable("BTB_RULES") is [_, ..] named ? ModelValues.Each(named, name => name) : rules;
        var usual = new WorkerOptions
        {
            Database = Path.Combine(folder, "btb.db"),
            Rules = rules,
            Inbox = Path.Combine(folder, "inbox"),
            Outbox = Path.Combine(folder, "outbox"),
            Web = new(),
        };
        WorkerOptions written = FromFile(usual, root, folder),
            all = FromOutside(written);
        all = all with
        {
            Web = all.Web?.Listen == Setting.Off ? null : all.Web,
            Plans = rules.Count > 0 ? [] : [.. (root?.Optional("plans")?.Items ?? []).Select(Plan)],
        };
        return all.Rules.Count + all.Plans.Count > 0
            ? all
            : throw new BadInputException(
                $"the worker has no plan. Give --rules, or list 'plans' in {file ?? DefaultFile}, which 'btb init' writes."
            );

        WorkerOptions Plan(YamlValue entry) =>
            FromOutside(
                FromFile(
                    written with
                    {
                        Rules = [Placed(entry.Required("rules", "similar").Text, SettingKind.PathOrName, folder)],
                        Name = entry.Optional("name") is { } name ? Wording.OneLine(name.Text) : null,
                    },
                    entry.WithKeys([
                        "name",
                        "rules",
                        .. Setting.All.Where(setting => setting.IsOfPlan).Select(setting => setting.Key),
                    ]),
                    folder
                )
            );

        WorkerOptions FromOutside(WorkerOptions options) =>
            Setting
                .All.Where(flags.ContainsKey)
                .Aggregate(
                    Setting.All.Aggregate(options, (sum, setting) =>
                        variable(setting.Variable) is [_, ..] text ? Apply(sum, setting, text, setting.Variable) : sum
                    ),
                    (sum, setting) => Apply(sum, setting, flags[setting], setting.Flag)
                );
    }

    private static WorkerOptions Apply(WorkerOptions options, Setting setting, string text, string place)
    {
        try
        {
            return setting.Apply(options, text);
        }
        catch (FormatException error)
        {
            throw new BadInputException($"{place}: {error.Message}", error);
        }
    }

    private static WorkerOptions FromFile(WorkerOptions options, YamlValue? map, string folder) =>
        Setting.All.Aggregate(options, (sum, setting) =>
            map?.Optional(setting.Key) is { } entry
                ? Apply(sum, setting, Placed(TextOf(entry), setting.Kind, folder), $"{entry.File}, line {entry.Line}")
                : sum
        );

    private static string TextOf(YamlValue entry) =>
        entry.IsList ? string.Join(',', entry.Items.Select(item => item.Text))
        : entry is { IsMap: true, Name: "targets" }
            ? string.Join(',', entry.Entries.Select(pair => $"{pair.Name}={pair.Text}"))
        : entry.Text;

    private static string Placed(string text, SettingKind kind, string folder) =>
        kind switch
        {
            SettingKind.PathOrName
                when StoreAddress.IsServer(text)
                    || (BundledRuleSets.Text(text) is not null && !File.Exists(Path.Combine(folder, text))) => text,
            SettingKind.Path or SettingKind.PathOrName => Path.Combine(folder, text),
            _ => text,
        };
}
