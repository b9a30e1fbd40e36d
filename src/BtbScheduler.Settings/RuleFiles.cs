using BtbScheduler.Core.Files;
using BtbScheduler.Core.Messages;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Records.Settings;

/// <summary>Finds the rule sets that a user names.</summary>
/// <param name="registerColumns">The register's further columns, which rules may read as facts.</param>
public sealed class RuleFiles(IEnumerable<string> registerColumns)
{
    private readonly IReadOnlyDictionary<string, FactType> facts = HerdFacts.Catalogue(registerColumns);
    private readonly Dictionary<string, RuleSet> loaded = [];

    /// <summary>A file, or else the bundled rule set of that name. One that is named twice is read once.</summary>
    /// <exception cref="BadInputException">There is neither, or the file is faulty.</exception>
    public RuleSet Load(string fileOrName)
    {
        if (loaded.TryGetValue(fileOrName, out RuleSet? rules))
        {
            return rules;
        }

        try
        {
            rules = Parse(fileOrName);
        }
        catch (BadInputException error) when (error.Fault == InputFault.UnknownFact)
        {
            throw new BadInputException($"{error.Message} 'btb rules facts' lists the facts.", error);
        }

        loaded[fileOrName] = rules;
        return rules;
    }

    /// <summary>Rule sets whose results will stand side by side, and must therefore differ in name.</summary>
    public IReadOnlyList<RuleSet> LoadDistinct(IEnumerable<string> filesOrNames)
    {
        RuleSet[] all = [.. filesOrNames.Distinct().Select(Load)];
        foreach (
            IGrouping<string, RuleSet> sameName in all.GroupBy(rules => rules.Name, StringComparer.OrdinalIgnoreCase)
        )
        {
            if (sameName.Count() > 1)
            {
                string files = Wording.List(sameName.Select(rules => rules.File), "and");
                throw new BadInputException($"{files} have one name, '{sameName.Key}'. Change 'name' in one.");
            }
        }

        return all;
    }

    /// <summary>Rule sets to compare, where each name may end in @ and a model file or preset of its own.</summary>
    public IReadOnlyList<Contender> LoadContenders(IEnumerable<string> names, ModelSettings model)
    {
        (string Rules, string? Model)[] parts = [.. names.Distinct().Select(SplitOffModel)];
        string[] ruleNames = [.. parts.Select(part => part.Rules).Distinct()];
        Dictionary<string, RuleSet> rules = ruleNames.Zip(LoadDistinct(ruleNames)).ToDictionary();
        Dictionary<string, ModelSettings> models = parts
            .Select(part => part.Model)
            .OfType<string>()
            .Distinct()
            .ToDictionary(name => name, name => ModelFile.Vary(model, name));
        Contender[] all = Array.ConvertAll(parts, part => new Contender(
            rules[part.Rules],
            part.Model is null ? null : models[part.Model],
            Path.GetFileNameWithoutExtension(part.Model)
        ));
        foreach ((string name, int count) in all.CountBy(contender => contender.Name))
        {
            if (count > 1)
            {
                throw new BadInputException(
                    $"two rows would both be called {Wording.Quote(name)}. Rename one of the model files."
                );
            }
        }

        return all;
    }

    /// <summary>Splits "rules@model" in two, unless a file has that very name.</summary>
    private static (string Rules, string? Model) SplitOffModel(string name)
    {
        int at = name.LastIndexOf('@');
        if (at <= 0 || File.Exists(name))
        {
            return (name, null);
        }

        return (name[..at], name[(at + 1)..]);
    }

    private RuleSet Parse(string fileOrName)
    {
        if (!File.Exists(fileOrName) && BundledRuleSets.Text(fileOrName) is { } bundled)
        {
            return RuleFileParser.Parse(fileOrName, bundled, facts);
        }

        bool isPath = Path.Exists(fileOrName) || fileOrName.AsSpan().ContainsAny("./\\");
        if (!isPath)
        {
            throw new BadInputException(
                $"{Wording.Quote(fileOrName)} is neither a file nor a bundled rule set. "
                    + Wording.Suggest(fileOrName, BundledRuleSets.Names)
            );
        }

        return RuleFileParser.Parse(Read(fileOrName), facts, FindBase);
    }

    private static RuleSource Read(string path) => new(path, TextFile.ReadSettings(path));

    // A path is taken from the folder of the file that names it, so that a set of files can be moved together.
    private static RuleSource FindBase(YamlValue entry)
    {
        string folder = Path.GetDirectoryName(entry.File) ?? "";
        string path = Path.Combine(folder, entry.Text.Replace('\\', '/'));
        return File.Exists(path) ? Read(path) : RuleFileParser.FindBundled(entry);
    }
}
