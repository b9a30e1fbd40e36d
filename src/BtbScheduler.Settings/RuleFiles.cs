using BtbScheduler.Core.Files;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Records.Settings;

/// <summary>Finds the rule sets that a user names.</summary>
/// <param name="registerColumns">The register's further columns, which rules may read as facts.</param>
public sealed class RuleFiles(IEnumerable<string> registerColumns)
{
    private readonly IReadOnlyDictionary<string, Rules.Conditions.FactType> facts = HerdFacts.Catalogue(
        registerColumns
    );
    private readonly Dictionary<string, RuleSet> loaded = [];

    /// <summary>A file, or else the bundled rule set of that name. One that is named twice is read once.</summary>
    /// <exception cref="BadInputException">There is neither, or the file is faulty.</exception>
    public RuleSet Load(string fileOrName) =>
        loaded.GetValueOrDefault(fileOrName) ?? (loaded[fileOrName] = Parse(fileOrName));

    /// <summary>Rule sets whose results will stand side by side, and must therefore differ in name.</summary>
    public IReadOnlyList<RuleSet> LoadDistinct(IEnumerable<string> filesOrNames)
    {
        RuleSet[] all = [.. filesOrNames.Distinct().Select(Load)];
        return
            all.GroupBy(rules => rules.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(group => group.Count() > 1)
                is { } twins
            ? throw new BadInputException(
                $"{Wording.List(twins.Select(rules => rules.File), "and")} have one name, '{twins.Key}'. Change 'name' in one."
            )
            : all;
    }

    /// <summary>The same, where each may end in @ and a model file or preset of its own.</summary>
    public IReadOnlyList<Contender> LoadContenders(IEnumerable<string> names, ModelSettings model)
    {
        (string Rules, string? Model)[] parts =
        [
            .. names
                .Distinct()
                .Select(name =>
                    !File.Exists(name) && name.LastIndexOf('@') is var at and > 0
                        ? (name[..at], name[(at + 1)..])
                        : (name, (string?)null)
                ),
        ];
        var rules = parts
            .Select(part => part.Rules)
            .Distinct()
            .Zip(LoadDistinct(parts.Select(part => part.Rules)))
            .ToDictionary();
        var models = parts
            .Select(part => part.Model)
            .OfType<string>()
            .Distinct()
            .ToDictionary(name => name, name => ModelFile.Vary(model, name));
        Contender[] all = Array.ConvertAll(parts, part => new Contender(
            rules[part.Rules],
            part.Model is null ? null : models[part.Model],
            Path.GetFileNameWithoutExtension(part.Model)
        ));
        return all.CountBy(each => each.Name).FirstOrDefault(name => name.Value > 1).Key is { } twins
            ? throw new BadInputException(
                $"two rows would both be called {Wording.Quote(twins)}. Rename one of the model files."
            )
            : all;
    }

    private RuleSet Parse(string fileOrName)
    {
        if (!File.Exists(fileOrName) && BundledRuleSets.Text(fileOrName) is { } bundled)
        {
            return RuleFileParser.Parse(fileOrName, bundled, facts);
        }

        return Path.Exists(fileOrName) || fileOrName.AsSpan().ContainsAny("./\\")
            ? RuleFileParser.Parse(Read(fileOrName), facts, FindBase)
            : throw new BadInputException(
                $"{Wording.Quote(fileOrName)} is neither a file nor a bundled rule set. "
                    + $"{Wording.Suggest(fileOrName, BundledRuleSets.Names)}"
            );
    }

    private static RuleSource Read(string path) => new(path, TextFile.ReadSettings(path));

    // A path is taken from the folder of the file that names it, so that a set of files can be moved together.
    private static RuleSource FindBase(YamlValue entry) =>
        Path.Combine(Path.GetDirectoryName(entry.File) ?? "", entry.Text.Replace('\\', '/')) is var path
        && File.Exists(path)
            ? Read(path)
            : RuleFileParser.FindBundled(entry);
}
