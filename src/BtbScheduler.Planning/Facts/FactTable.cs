using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Facts;

/// <summary>Some herds' facts. Those that several rule sets will read are worked out once, and the rest as they are asked for.</summary>
internal sealed class FactTable
{
    private readonly Dictionary<string, Value[]> kept;

    public FactTable(FactWindow window, IReadOnlyList<Herd> herds, IEnumerable<string> shared)
    {
        (Window, Herds) = (window, herds);
        kept = shared.Distinct().ToDictionary(name => name, _ => new Value[herds.Count]);
        Parallel.For(0, kept.Count == 0 ? 0 : herds.Count, herd =>
        {
            var years = new LookBack(window, herds[herd], IncidentRules.Default);
            foreach ((string name, Value[] values) in kept)
            {
                values[herd] = years.Fact(name);
            }
        });
    }

    public FactWindow Window { get; }

    public IReadOnlyList<Herd> Herds { get; }

    /// <summary>One for each herd, under one rule set's way of ending incidents.</summary>
    public IReadOnlyList<Row> Rows(IncidentRules rules) =>
        new Projection<int, Row>([.. Enumerable.Range(0, Herds.Count)], herd => new Row(this, herd, rules));

    /// <summary>One of the shared facts.</summary>
    public Value Fact(int herd, string name) => kept[name][herd];

    internal sealed class Row(FactTable table, int herd, IncidentRules rules)
    {
        private readonly bool hasUsualRules = rules == IncidentRules.Default;
        private LookBack? years;

        // The facts that are kept were worked out under the usual rules.
        public Value Fact(string name) =>
            hasUsualRules && table.kept.TryGetValue(name, out Value[]? values)
                ? values[herd]
                : (years ??= new LookBack(table.Window, table.Herds[herd], rules)).Fact(name);
    }
}
