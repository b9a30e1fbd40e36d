namespace BtbScheduler.Rules.Definitions;

/// <summary>A rule file and those that it extends, read as one. Where two disagree, the nearer file wins.</summary>
internal sealed class RuleFileChain
{
    private const int MostFiles = 10;

    private static readonly string[] Keys =
    [
        "name",
        "extends",
        "description",
        "source",
        "look_back",
        "parameters",
        "if_missing",
        "rules",
        "intervals",
        "if_unknown",
        "schedule",
        "incidents",
        "follow_ups",
        "examples",
    ];

    /// <summary>The top level of each file, the nearest first.</summary>
    private readonly List<YamlValue> roots;

    private RuleFileChain(List<RuleSource> sources, List<YamlValue> roots)
    {
        Sources = sources;
        this.roots = roots;
    }

    /// <summary>The text of each file, the nearest first.</summary>
    public IReadOnlyList<RuleSource> Sources { get; }

    public YamlValue Own => roots[0];

    /// <summary>The file that extends no other.</summary>
    public YamlValue Furthest => roots[^1];

    /// <summary>Reads a file, and then each file that the one before extends.</summary>
    /// <param name="source">The file.</param>
    /// <param name="findBase">Gives the rule set that an <c>extends</c> entry names.</param>
    public static RuleFileChain Read(RuleSource source, Func<YamlValue, RuleSource> findBase)
    {
        List<RuleSource> sources = [source];
        List<YamlValue> roots = [ReadRoot(source)];
        while (roots[^1].Optional("extends") is { } extends)
        {
            RuleSource next = findBase(extends);
            if (sources.Contains(next) || sources.Count == MostFiles)
            {
                throw extends.Error(
                    $"rule sets extend one another in a circle, or over {MostFiles} deep. Extend one that stands alone."
                );
            }

            sources.Add(next);
            roots.Add(ReadRoot(next));
        }

        return new RuleFileChain(sources, roots);
    }

    /// <summary>A key's value in the nearest file that has it.</summary>
    public YamlValue? Nearest(string key) =>
        roots.Select(root => root.Optional(key)).FirstOrDefault(value => value is not null);

    /// <summary>A key's value in each file that has it, the furthest first.</summary>
    public IEnumerable<YamlValue> Each(string key) =>
        roots.Select(root => root.Optional(key)).OfType<YamlValue>().Reverse();

    /// <summary>A key's value in each file that another extends.</summary>
    public IEnumerable<YamlValue> Inherited(string key) => Each(key).Except([Own.Optional(key)!]);

    /// <summary>The entries under a key, from all the files.</summary>
    /// <remarks>
    /// One that a nearer file repeats keeps its place, and takes that file's value. Where that file has a name twice,
    /// both are kept, for the caller to refuse.
    /// </remarks>
    public IReadOnlyList<YamlValue> Merged(
        string key,
        Func<YamlValue, IEnumerable<YamlValue>> entriesOf,
        Func<YamlValue, string> nameOf
    )
    {
        IEnumerable<(int File, YamlValue Entry)> all = Each(key)
            .SelectMany((section, file) => entriesOf(section).Select(entry => (file, entry)));
        List<YamlValue> merged = [];
        foreach (var sameName in all.GroupBy(each => nameOf(each.Entry)))
        {
            int nearestFile = sameName.Last().File;
            merged.AddRange(sameName.Where(each => each.File == nearestFile).Select(each => each.Entry));
        }

        return merged;
    }

    /// <summary>The entries of the map under a key, from all the files.</summary>
    public IReadOnlyList<YamlValue> Merged(string key) => Merged(key, section => section.Entries, entry => entry.Name);

    private static YamlValue ReadRoot(RuleSource source) => YamlReader.Read(source.File, source.Text).WithKeys(Keys);
}
