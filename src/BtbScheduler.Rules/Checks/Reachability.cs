using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Checks;

/// <summary>
/// Searches for a herd that gets each interval, by trying facts at, between and beyond their thresholds.
/// </summary>
/// <remarks>
/// It errs only towards "reachable": what it cannot analyse may be true or false, and a long search gives up.
/// </remarks>
internal sealed class Reachability
{
    private const int MostTrials = 20_000;

    private readonly RuleSet ruleSet;
    private readonly Dictionary<string, Term> ruleConditions;
    private readonly Term?[] choiceConditions;

    /// <summary>The parameters, and the facts that the search has fixed so far. Any other fact is unknown.</summary>
    private readonly Dictionary<string, Value> values;
    private readonly HashSet<int> reached = [];
    private int trials;

    private Reachability(RuleSet ruleSet, Dictionary<string, Term> ruleConditions, Term?[] choiceConditions)
    {
        this.ruleSet = ruleSet;
        this.ruleConditions = ruleConditions;
        this.choiceConditions = choiceConditions;
        values = ruleSet.Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Value);
    }

    /// <summary>The positions in <c>intervals</c> that a herd with complete records could match.</summary>
    public static IEnumerable<int> ChoicesReached(RuleSet ruleSet)
    {
        var thresholds = new FactThresholds(ruleSet);
        Dictionary<string, Term> rules = [];
        foreach (Rule rule in ruleSet.Rules)
        {
            rules.Add(rule.Name, thresholds.Analyse(rule.When.Root));
        }

        var choices = new Term?[ruleSet.Intervals.Count];
        for (int index = 0; index < choices.Length; index++)
        {
            if (ruleSet.Intervals[index].When is { } when)
            {
                choices[index] = thresholds.Analyse(when.Root);
            }
        }

        var search = new Reachability(ruleSet, rules, choices);
        search.TryEachValue(thresholds.ValuesToTry());
        return search.reached;
    }

    /// <summary>Fixes the first of the open facts at each of its values in turn, and searches on from there.</summary>
    private void TryEachValue(ReadOnlySpan<(string Fact, Value[] Values)> openFacts)
    {
        HashSet<int> possible = PossibleChoices();
        if (possible.Count == 1 || openFacts.IsEmpty || trials >= MostTrials)
        {
            reached.UnionWith(possible);
            return;
        }

        trials++;
        (string fact, Value[] valuesToTry) = openFacts[0];
        foreach (Value value in valuesToTry)
        {
            if (possible.IsSubsetOf(reached))
            {
                break;
            }

            values[fact] = value;
            TryEachValue(openFacts[1..]);
        }

        values.Remove(fact);
    }

    /// <summary>The lines of <c>intervals</c> that could apply, given the facts that have been fixed so far.</summary>
    private HashSet<int> PossibleChoices()
    {
        Dictionary<string, Value> ruleResults = [];
        HashSet<int> possible = [];
        foreach (int score in PossibleScores(ValueOf))
        {
            // The last line has no condition, so every score stops at some line.
            bool? holds = false;
            for (int index = 0; holds != true; index++)
            {
                holds = choiceConditions[index] is { } when
                    ? when.Evaluate(name => name == Identifiers.Points ? Value.Of(score) : ValueOf(name)).Truth
                    : true;
                if (holds != false)
                {
                    possible.Add(index);
                }
            }
        }

        return possible;

        Value ValueOf(string name)
        {
            if (!ruleConditions.TryGetValue(name, out Term? condition))
            {
                return values.GetValueOrDefault(name);
            }

            if (!ruleResults.TryGetValue(name, out Value result))
            {
                result = condition.Evaluate(ValueOf);
                ruleResults[name] = result;
            }

            return result;
        }
    }

    private HashSet<int> PossibleScores(Func<string, Value> valueOf)
    {
        HashSet<int> scores = [0];
        foreach (Rule rule in ruleSet.Rules)
        {
            IEnumerable<int> raised = scores.Select(score => score + rule.Points);
            scores = valueOf(rule.Name).Truth switch
            {
                true => [.. raised],
                false => scores,
                null => [.. scores, .. raised],
            };
        }

        return scores;
    }
}
