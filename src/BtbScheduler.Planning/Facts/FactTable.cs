using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Facts;

/// <summary>
/// Some herds' facts. Those that several rule sets will read are worked out once, and the rest as they are asked for.
/// </summary>
internal sealed class FactTable
{
    /// <summary>For each shared fact, its value for each herd.</summary>
    private readonly Dictionary<string, Value[]> kept;

    public FactTable(FactWindow window, IReadOnlyList<Herd> herds, IEnumerable<string> shared)
    {
        Window = window;
        Herds = herds;
        kept = WorkOut(window, herds, shared);
    }

    public FactWindow Window { get; }

    public IReadOnlyList<Herd> Herds { get; }

    /// <summary>Gives a row for each herd, under one rule set's way of ending incidents.</summary>
    public IReadOnlyList<FactsOfHerd> Rows(IncidentRules rules) =>
        new ProjectedList<int, FactsOfHerd>([.. Enumerable.Range(0, Herds.Count)], herd => new FactsOfHerd(
            this,
            herd,
            rules
        ));

    /// <summary>Returns one of the shared facts, by the herd's index.</summary>
    public Value Fact(int herd, string name) => kept[name][herd];

    private static Dictionary<string, Value[]> WorkOut(
        FactWindow window,
        IReadOnlyList<Herd> herds,
        IEnumerable<string> names
    )
    {
        Dictionary<string, Value[]> facts = names.Distinct().ToDictionary(name => name, _ => new Value[herds.Count]);
        if (facts.Count == 0)
        {
            return facts;
        }

        Parallel.For(0, herds.Count, herd =>
        {
            var lookBack = new LookBack(window, herds[herd], IncidentRules.Default);
            foreach ((string name, Value[] values) in facts)
            {
                values[herd] = lookBack.Fact(name);
            }
        });
        return facts;
    }

    /// <summary>One herd's facts.</summary>
    internal sealed class FactsOfHerd(FactTable table, int herd, IncidentRules rules)
    {
        private readonly bool hasUsualRules = rules == IncidentRules.Default;
        private LookBack? lookBack;

        public Value Fact(string name)
        {
            // The facts that are kept were worked out under the usual rules.
            if (hasUsualRules && table.kept.TryGetValue(name, out Value[]? values))
            {
                return values[herd];
            }

            lookBack ??= new LookBack(table.Window, table.Herds[herd], rules);
            return lookBack.Fact(name);
        }
    }
}
