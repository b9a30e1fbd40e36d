using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>Follows each herd's interval while a rule set's parameters move along their axes.</summary>
/// <remarks>
/// A step changes few herds' answers to the rule set's comparisons, and only those herds are looked at. NRules fires
/// once for each set of answers that turns up, so the search has no second reading of the rules.
/// </remarks>
public sealed class RuleSweep
{
    private readonly RuleEngine engine;
    private readonly SweepValues values;
    private readonly SweptComparison[] comparisons;
    private readonly Dictionary<string, HerdState> statesByKey = [];
    private readonly HerdState[] stateOfHerd;
    private readonly List<int> changedHerds = [];

    // A fact or a parameter that is compared with the points or a rule has no answer before the rules fire. Its own
    // value is therefore part of a herd's state.
    private readonly string[] factsInState;
    private readonly int[] axesInState;
    private int[]? positionInState;

    /// <param name="rules">With the parameters of one day.</param>
    /// <param name="axes">The parameters that will move.</param>
    /// <param name="herds">How many there are.</param>
    /// <param name="factOf">Gives a fact of the herd with an index.</param>
    public RuleSweep(RuleSet rules, IReadOnlyList<SearchAxis> axes, int herds, Func<int, string, Value> factOf)
    {
        engine = RuleEngine.Of(rules);
        values = new SweepValues(rules, axes, herds, factOf);
        stateOfHerd = new HerdState[herds];

        Term[] atoms = [.. rules.Conditions.SelectMany(condition => condition.Root.Atoms()).Distinct()];
        Term[] answerable = [.. atoms.Where(atom => !ReadsConclusion(atom))];
        IEnumerable<Term> withAssumptions = answerable.Where(atom => atom.Names.Any(rules.IfMissing.ContainsKey));
        comparisons =
        [
            .. answerable.Select(atom => new SweptComparison(atom, values, useAssumptions: false)),
            .. withAssumptions.Select(atom => new SweptComparison(atom, values, useAssumptions: true)),
        ];

        string[] namesInState = [.. atoms.Where(ReadsConclusion).SelectMany(atom => atom.Names)];
        factsInState = [.. namesInState.Where(values.IsFact).Distinct()];
        axesInState = values.AxesOf(namesInState);
        AxesByCost =
        [
            .. Enumerable
                .Range(0, axes.Count)
                .OrderBy(axis => axesInState.Contains(axis))
                .ThenByDescending(axis => axes[axis].Count),
        ];

        bool ReadsConclusion(Term atom) => atom.Names.Any(rules.IsConclusion);
    }

    /// <summary>The axis that is cheapest to step along comes first.</summary>
    public IReadOnlyList<int> AxesByCost { get; }

    /// <param name="position">An index for each axis.</param>
    /// <param name="given">
    /// Told the interval of each herd for which it may have changed: at the first move, all of them.
    /// </param>
    public void MoveTo(ReadOnlySpan<int> position, Action<int, TestInterval> given)
    {
        values.MoveTo(position);
        changedHerds.Clear();
        bool changesEveryState = values.RecordPosition(axesInState, ref positionInState);
        if (changesEveryState)
        {
            ResetAllStates();
        }
        else
        {
            for (int comparison = 0; comparison < comparisons.Length; comparison++)
            {
                ApplyChangedAnswers(comparison);
            }
        }

        // Only now are the states whole, since one parameter may change the answers to several comparisons.
        foreach (int herd in changedHerds)
        {
            TestInterval interval = stateOfHerd[herd].Interval ?? DecideState(herd);
            given(herd, interval);
        }
    }

    /// <summary>Fires the rules for one herd, and keeps the interval for every herd that comes to its state.</summary>
    private TestInterval DecideState(int herd)
    {
        Decision decision = engine.DecideAs(values.CurrentRuleSet(), name =>
            values.ValueOf(name, herd, useAssumptions: false)
        );
        stateOfHerd[herd].Interval = decision.Interval;
        return decision.Interval;
    }

    private void ResetAllStates()
    {
        foreach (SweptComparison comparison in comparisons)
        {
            comparison.Update();
        }

        string setting = string.Join(',', positionInState!);
        for (int herd = 0; herd < stateOfHerd.Length; herd++)
        {
            stateOfHerd[herd] = StateOf(KeyOf(herd, setting));
            changedHerds.Add(herd);
        }
    }

    private string KeyOf(int herd, string setting)
    {
        var answers = new string(Array.ConvertAll(comparisons, comparison => (char)comparison.Answers[herd]));
        IEnumerable<string?> facts = factsInState.Select(name =>
            values.ValueOf(name, herd, useAssumptions: false).Exact
        );
        return $"{answers}{setting}\0{string.Join('\0', facts)}";
    }

    /// <summary>Moves each herd whose answer to one comparison has changed into its new state.</summary>
    private void ApplyChangedAnswers(int comparison)
    {
        // If the comparison's parameters have not moved, this is empty.
        ReadOnlySpan<byte> before = comparisons[comparison].Update();
        ReadOnlySpan<byte> after = comparisons[comparison].Answers;
        for (int herd = 0; herd < before.Length; herd++)
        {
            int unchanged = before[herd..].CommonPrefixLength(after[herd..]);
            herd += unchanged;
            if (herd >= before.Length)
            {
                return;
            }

            HerdState state = stateOfHerd[herd];
            int change = (comparison * SweptComparison.PossibleAnswers) + after[herd];
            stateOfHerd[herd] = state.Next[change] ?? AddNextState(state, change, comparison, after[herd]);
            changedHerds.Add(herd);
        }
    }

    private HerdState AddNextState(HerdState state, int change, int comparison, byte answer)
    {
        HerdState next = StateOf($"{state.Key[..comparison]}{(char)answer}{state.Key[(comparison + 1)..]}");
        state.Next[change] = next;
        return next;
    }

    private HerdState StateOf(string key)
    {
        if (!statesByKey.TryGetValue(key, out HerdState? state))
        {
            state = new HerdState(key, new HerdState[comparisons.Length * SweptComparison.PossibleAnswers]);
            statesByKey[key] = state;
        }

        return state;
    }

    /// <summary>All that the rules can learn of a herd. Herds in one state have one interval.</summary>
    /// <param name="Key">It begins with a character for each comparison's answer.</param>
    /// <param name="Next">For each comparison and new answer, the state that follows; null until it is needed.</param>
    private sealed record HerdState(string Key, HerdState?[] Next)
    {
        /// <summary>Null until the rules have fired for a herd in this state.</summary>
        public TestInterval? Interval { get; set; }
    }
}
