using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>Some herds' facts, and the values that the parameters have for the moment.</summary>
internal sealed class Bindings(
    RuleSet rules,
    IReadOnlyList<SearchAxis> axes,
    int herds,
    Func<int, string, Value> factOf
)
{
    private readonly Dictionary<string, Value[]> facts = rules.Facts.Keys.ToDictionary(
        name => name,
        name => Enumerable.Range(0, herds).Select(herd => factOf(herd, name)).ToArray()
    );

    private readonly Dictionary<string, Value> parameters = rules.Parameters.ToDictionary(
        each => each.Name,
        each => each.Value
    );
    private readonly Value[][] values = [.. axes.Select(axis => new Value[axis.Count])];
    private readonly int[] position = [.. axes.Select(_ => -1)];

    public int Herds => herds;

    public RuleSet RuleSet =>
        axes.Index().Aggregate(rules, (set, axis) => set.With(axis.Item.Name, axis.Item.TextAt(position[axis.Index])));

    public bool IsFact(string name) => facts.ContainsKey(name);

    public int[] AxesOf(IEnumerable<string> names) =>
        [.. Enumerable.Range(0, axes.Count).Where(axis => names.Contains(axes[axis].Name))];

    public double SettingsOf(int[] some) => some.Aggregate(1.0, (product, axis) => product * axes[axis].Count);

    /// <summary>Whether some axes stand where they did when this was last asked with the same memory.</summary>
    public bool Unmoved(int[] some, ref int[]? memory)
    {
        bool same = memory is not null;
        memory ??= new int[some.Length];
        for (int at = 0; at < some.Length; at++)
        {
            same &= memory[at] == position[some[at]];
            memory[at] = position[some[at]];
        }

        return same;
    }

    public int SettingOf(int[] some) =>
        some.Aggregate(0, (setting, axis) => (setting * axes[axis].Count) + position[axis]);

    public void MoveTo(ReadOnlySpan<int> target)
    {
        for (int axis = 0; axis < position.Length; axis++)
        {
            if (position[axis] != target[axis])
            {
                ref Value value = ref values[axis][position[axis] = target[axis]];
                parameters[axes[axis].Name] = value.IsKnown ? value : value = axes[axis].ValueAt(target[axis]);
            }
        }
    }

    public Value ValueOf(string name, int herd, bool assuming) =>
        !facts.TryGetValue(name, out Value[]? column) ? parameters[name]
        : column[herd].IsKnown || !assuming ? column[herd]
        : rules.IfMissing.GetValueOrDefault(name);
}
