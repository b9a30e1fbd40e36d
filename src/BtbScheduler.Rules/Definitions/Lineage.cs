namespace BtbScheduler.Rules.Definitions;

/// <summary>A rule file and those that it extends, read as one. What the nearer file says stands.</summary>
internal sealed class Lineage
{
    private const int MostFiles = 10;

    private readonly List<RuleSource> sources = [];
    private readonly List<YamlValue> roots = [];

    /// <param name="source">The file.</param>
    /// <param name="findBase">Gives the rule set that an <c>extends</c> entry names.</param>
    public Lineage(RuleSource source, Func<YamlValue, RuleSource> findBase)
    {
        for (; ; source = findBase(roots[^1].Optional("extends")!))
        {
            if (sources.Contains(source) || sources.Count == MostFiles)
            {
                throw roots[^1]
                    .Optional("extends")!
                    .Error(
                        $"rule sets extend one another in a circle, or over {MostFiles} deep. Extend one that stands alone."
                    );
            }

            sources.Add(source);
            roots.Add(
                YamlReader
                    .Read(source.File, source.Text)
                    .WithKeys(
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
                        "examples"
                    )
            );
            if (roots[^1].Optional("extends") is null)
            {
                return;
            }
        }
    }

    public IReadOnlyList<RuleSource> Sources => sources;

    public YamlValue Own => roots[0];

    /// <summary>The file that extends no other.</summary>
    public YamlValue Furthest => roots[^1];

    public YamlValue? Nearest(string key) =>
        roots.Select(root => root.Optional(key)).FirstOrDefault(value => value is not null);

    /// <summary>A key's value in each file that has it, the furthest first.</summary>
    public IEnumerable<YamlValue> Each(string key) =>
        roots.Select(root => root.Optional(key)).OfType<YamlValue>().Reverse();

    /// <summary>A key's value in each file that another extends.</summary>
    public IEnumerable<YamlValue> Inherited(string key) => Each(key).Except([Own.Optional(key)!]);

    /// <summary>The entries under a key. One that a nearer file repeats keeps its place, and takes that file's value.</summary>
    public IReadOnlyList<YamlValue> Merged(
        string key,
        Func<YamlValue, IEnumerable<YamlValue>> entries,
        Func<YamlValue, string> nameOf
    ) =>
        [
            .. Each(key)
                .SelectMany((section, file) => entries(section).Select(entry => (File: file, Entry: entry)))
                .GroupBy(each => nameOf(each.Entry))
                .SelectMany(named => named.Where(each => each.File == named.Last().File), (_, each) => each.Entry),
        ];

    public IReadOnlyList<YamlValue> Merged(string key) => Merged(key, section => section.Entries, entry => entry.Name);
}
