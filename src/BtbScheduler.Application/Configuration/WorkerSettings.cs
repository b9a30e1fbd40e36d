using BtbScheduler.Application.Configuration;

namespace BtbScheduler.Worker.Settings;

/// <summary>
/// Puts the worker's settings together. If one is given twice, the first of these wins: a flag, an environment
/// variable, the plan, the top of the file.
/// </summary>
public static class WorkerSettings
{
    public const string DefaultFile = SettingsDocument.UsualName;

    /// <param name="file">Null for none.</param>
    /// <param name="variable">Gives an environment variable; null or empty if it is not set.</param>
    /// <param name="flags">The flags that were given.</param>
    /// <param name="rules">Rule sets from the command line. If there are any, they replace the file's plans.</param>
    /// <exception cref="BadInputException">The message says where, and what to do.</exception>
    public static WorkerOptions Read(
        string? file,
        Func<string, string?> variable,
        IReadOnlyDictionary<Setting, string> flags,
        IReadOnlyList<string> rules
    )
    {
        var document = SettingsDocument.Read(file);
        var defaults = new WorkerOptions
        {
            Database = Path.Combine(document.Folder, SettingsDocument.UsualStore),
            Rules = rules.Count > 0 ? rules : RulesIn(variable("BTB_RULES")),
            Inbox = Path.Combine(document.Folder, "inbox"),
            Outbox = Path.Combine(document.Folder, "outbox"),
            Web = new WebOptions(),
        };
        WorkerOptions fromFile = WithEntries(defaults, document.Root, document);
        WorkerOptions options = WithVariablesAndFlags(fromFile, variable, flags);
        if (options.Web?.Listen == SettingCatalogue.PagesOff)
        {
            options = options with { Web = null };
        }

        if (options.Rules.Count > 0)
        {
            return options;
        }

        if (document.Plans.Count == 0)
        {
            throw new BadInputException(
                $"the worker has no plan. Give --rules, or list 'plans' in {file ?? DefaultFile}, "
                    + "which 'btb init' writes."
            );
        }

        IEnumerable<WorkerOptions> plans = document
            .Plans.Select(entry => ReadPlan(fromFile, entry, document))
            .Select(plan => WithVariablesAndFlags(plan, variable, flags));
        return options with { Plans = [.. plans] };
    }

    private static string[] RulesIn(string? list) =>
        string.IsNullOrEmpty(list) ? [] : list.Split(',', StringSplitOptions.TrimEntries);

    private static WorkerOptions ReadPlan(WorkerOptions shared, YamlValue entry, SettingsDocument document)
    {
        string rules = document.Resolve(entry.Required("rules", "similar").Text, SettingKind.PathOrName);
        string? name = entry.Optional("name") is { } given ? Wording.OneLine(given.Text) : null;
        IEnumerable<string> ownKeys = Setting.All.Where(setting => setting.IsOfPlan).Select(setting => setting.Key);
        entry.WithKeys(["name", "rules", .. ownKeys]);
        return WithEntries(shared with { Rules = [rules], Name = name }, entry, document);
    }

    private static WorkerOptions WithEntries(WorkerOptions options, YamlValue? entries, SettingsDocument document)
    {
        foreach (Setting setting in Setting.All)
        {
            if (entries?.Optional(setting.Key) is { } entry)
            {
                options = setting.Apply(options, document.ValueOf(setting, entry), $"{entry.File}, line {entry.Line}");
            }
        }

        return options;
    }

    private static WorkerOptions WithVariablesAndFlags(
        WorkerOptions options,
        Func<string, string?> variable,
        IReadOnlyDictionary<Setting, string> flags
    )
    {
        foreach (Setting setting in Setting.All)
        {
            string? text = variable(setting.Variable);
            if (!string.IsNullOrEmpty(text))
            {
                options = setting.Apply(options, text, setting.Variable);
            }
        }

        foreach (Setting setting in Setting.All.Where(flags.ContainsKey))
        {
            options = setting.Apply(options, flags[setting], setting.Flag);
        }

        return options;
    }
}
