using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>Follows each herd's interval while a rule set's parameters move along their axes.</summary>
/// <remarks>
/// A step changes few herds' answers to the rule set's comparisons, and only those herds are looked at. NRules fires once for
/// each set of answers that turns up, so the search has no second reading of the rules.
/// </remarks>
public sealed class RuleSweep
{
    private readonly RuleEngine engine;
    private readonly Bindings bindings;
    private readonly Probe[] probes;
    private readonly Dictionary<string, State> known = [];
    private readonly State[] states;
    private readonly List<int> moved = [];

    // What is compared with the points or a rule has no answer before the rules fire, so its own value is part of the state.
    private readonly string[] rawFacts;
    private readonly int[] rawAxes;
    private int[]? rawPosition;

    /// <param name="rules">With the parameters of one day.</param>
    /// <param name="axes">The parameters that will move.</param>
    /// <param name="herds">How many there are.</param>
    /// <param name="factOf">Gives a fact of the herd with an index.</param>
    public RuleSweep(RuleSet rules, IReadOnlyList<SearchAxis> axes, int herds, Func<int, string, Value> factOf)
    {
        (engine, bindings, states) = (RuleEngine.Of(rules), new Bindings(rules, axes, herds, factOf), new State[herds]);
        ILookup<bool, Term> atoms = rules
            .Conditions.SelectMany(condition => Atoms(condition.Root))
            .Distinct()
            .ToLookup(atom => atom.Names.Any(rules.IsConclusion));
        probes =
        [
            .. atoms[false].Select(atom => new Probe(atom, bindings, assuming: false)),
            .. atoms[false]
                .Where(atom => atom.Names.Any(rules.IfMissing.ContainsKey))
                .Select(atom => new Probe(atom, bindings, assuming: true)),
        ];
        rawFacts = [.. atoms[true].SelectMany(atom => atom.Names).Where(bindings.IsFact).Distinct()];
        rawAxes = bindings.AxesOf(atoms[true].SelectMany(atom => atom.Names));
        AxesByCost = [.. Enumerable.Range(0, axes.Count).OrderBy(axis => (rawAxes.Contains(axis), -axes[axis].Count))];
    }

    /// <summary>The axis that is cheapest to step along comes first.</summary>
    public IReadOnlyList<int> AxesByCost { get; }

    /// <param name="position">An index for each axis.</param>
    /// <param name="given">Told the interval of each herd for which it may have changed: at the first move, all of them.</param>
    public void MoveTo(ReadOnlySpan<int> position, Action<int, TestInterval> given)
    {
        bindings.MoveTo(position);
        moved.Clear();
        if (bindings.Unmoved(rawAxes, ref rawPosition))
        {
            for (int probe = 0; probe < probes.Length; probe++)
            {
                Follow(probe);
            }
        }
        else
        {
            StartAfresh();
        }

        // Only now are the states whole, since one parameter may move several probes.
        foreach (int herd in moved)
        {
            given(herd, states[herd].Interval ??= Fire(herd));
        }
    }

    private static IEnumerable<Term> Atoms(Term term) =>
        term is Logic or Negation ? term.Parts.SelectMany(Atoms) : [term];

    private TestInterval Fire(int herd) =>
        engine.DecideAs(bindings.RuleSet, name => bindings.ValueOf(name, herd, assuming: false)).Interval;

    private void StartAfresh()
    {
        Array.ForEach(probes, probe => probe.Ask());
        string setting = string.Join(',', rawPosition!);
        for (int herd = 0; herd < states.Length; herd++)
        {
            IEnumerable<string?> raw = rawFacts.Select(name => bindings.ValueOf(name, herd, assuming: false).Exact);
            states[herd] = StateOf(
                $"{new string(Array.ConvertAll(probes, probe => (char)probe.Answers[herd]))}{setting}\0{string.Join('\0', raw)}"
            );
            moved.Add(herd);
        }
    }

    private void Follow(int probe)
    {
        ReadOnlySpan<byte> before = probes[probe].Ask(),
            after = probes[probe].Answers;
        for (
            int herd = 0;
            herd < before.Length && (herd += before[herd..].CommonPrefixLength(after[herd..])) < before.Length;
            herd++
        )
        {
            State state = states[herd];
            states[herd] = state.Next[(probe * Probe.PossibleAnswers) + after[herd]] ??= StateOf(
                $"{state.Key[..probe]}{(char)after[herd]}{state.Key[(probe + 1)..]}"
            );
            moved.Add(herd);
        }
    }

    private State StateOf(string key) =>
        known.GetValueOrDefault(key) ?? (known[key] = new State(key, new State[probes.Length * Probe.PossibleAnswers]));

    /// <summary>All that the rules can learn of a herd. The key begins with a letter for each probe's answer.</summary>
    private sealed record State(string Key, State?[] Next)
    {
        public TestInterval? Interval { get; set; }
    }
}
