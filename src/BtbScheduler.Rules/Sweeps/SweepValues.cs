using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>Some herds' facts, and the values that the parameters have for the moment.</summary>
internal sealed class SweepValues(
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

    /// <summary>The values along each axis, which are worked out as they are first needed.</summary>
    private readonly Value[][] valuesByAxis = [.. axes.Select(axis => new Value[axis.Count])];

    /// <summary>The index that each axis stands at; -1 before the first move.</summary>
    private readonly int[] position = [.. axes.Select(_ => -1)];

    public int Herds => herds;

    /// <summary>The rule set with its parameters as they now stand.</summary>
    public RuleSet CurrentRuleSet()
    {
        RuleSet current = rules;
        for (int axis = 0; axis < axes.Count; axis++)
        {
            current = current.With(axes[axis].Name, axes[axis].TextAt(position[axis]));
        }

        return current;
    }

    public bool IsFact(string name) => facts.ContainsKey(name);

    /// <summary>The indexes of the axes whose parameters are among some names.</summary>
    public int[] AxesOf(IEnumerable<string> names) =>
        [.. Enumerable.Range(0, axes.Count).Where(axis => names.Contains(axes[axis].Name))];

    /// <summary>The number of ways in which some axes can be set. It may be too large for a whole number.</summary>
    public double CountSettings(int[] someAxes) =>
        someAxes.Aggregate(1.0, (product, axis) => product * axes[axis].Count);

    /// <summary>Which of those ways is the present one, from 0.</summary>
    public int CurrentSetting(int[] someAxes) =>
        someAxes.Aggregate(0, (setting, axis) => (setting * axes[axis].Count) + position[axis]);

    /// <summary>Brings a record of where some axes stand up to date.</summary>
    /// <param name="someAxes">The axes.</param>
    /// <param name="recorded">Where they stood at the last call; null at the first.</param>
    /// <returns>Whether any has moved since, or this is the first call.</returns>
    public bool RecordPosition(int[] someAxes, ref int[]? recorded)
    {
        bool hasMoved = recorded is null;
        recorded ??= new int[someAxes.Length];
        for (int index = 0; index < someAxes.Length; index++)
        {
            int current = position[someAxes[index]];
            hasMoved |= recorded[index] != current;
            recorded[index] = current;
        }

        return hasMoved;
    }

    /// <param name="target">An index for each axis.</param>
    public void MoveTo(ReadOnlySpan<int> target)
    {
        for (int axis = 0; axis < position.Length; axis++)
        {
            int index = target[axis];
            if (position[axis] == index)
            {
                continue;
            }

            position[axis] = index;
            Value[] values = valuesByAxis[axis];
            if (!values[index].IsKnown)
            {
                values[index] = axes[axis].ValueAt(index);
            }

            parameters[axes[axis].Name] = values[index];
        }
    }

    /// <summary>A parameter's present value, or a herd's fact.</summary>
    public Value ValueOf(string name, int herd, bool useAssumptions)
    {
        if (!facts.TryGetValue(name, out Value[]? byHerd))
        {
            return parameters[name];
        }

        if (useAssumptions && !byHerd[herd].IsKnown)
        {
            return rules.IfMissing.GetValueOrDefault(name);
        }

        return byHerd[herd];
    }
}
