using System.Linq.Expressions;
using NRules.RuleModel;
using NRules.RuleModel.Builders;

namespace BtbScheduler.Rules.Engine;

/// <summary>Translates a rule set into NRules rules, which are called productions here to tell the two apart.</summary>
/// <remarks>
/// Each condition gives three productions: one for true, one for false and one for unknown. They fire in three stages:
/// <list type="number">
/// <item>Each rule is decided once the rules that it reads have been, and inserts a <see cref="RuleDecided"/>.</item>
/// <item>Once all are decided, each score that the herd could have becomes a <see cref="ScoredHerd"/>.</item>
/// <item>Each of those passes down the lines of <c>intervals</c> until one holds.</item>
/// </list>
/// </remarks>
internal static class Productions
{
    private static readonly bool?[] TruthValues = [true, false, null];

    public static IEnumerable<IRuleDefinition> For(RuleSet ruleSet)
    {
        string[] ruleNames = [.. ruleSet.Rules.Select(rule => rule.Name)];
        List<IRuleDefinition> productions = [];
        foreach (Rule rule in ruleSet.Rules)
        {
            string[] rulesRead = [.. rule.When.Names.Intersect(ruleNames)];
            productions.AddRange(TruthValues.Select(truth => DecideRule(rule, truth, rulesRead)));
        }

        productions.Add(Score(ruleNames));
        foreach ((int index, IntervalChoice choice) in ruleSet.Intervals.Index())
        {
            productions.AddRange(TruthValues.Select(truth => TryChoice(choice, index, truth)));
        }

        return productions;
    }

    /// <summary>The production that fires where a rule's condition has the given truth.</summary>
    private static IRuleDefinition DecideRule(Rule rule, bool? truth, string[] rulesRead) =>
        AfterRules(
            $"{rule.Name} is {Spell(truth)}",
            rulesRead,
            condition: herd => rule.When.Holds(herd.ValueOf) == truth,
            action: (context, herd) =>
            {
                herd.Conclude(rule, truth);
                context.Insert(new RuleDecided(herd, rule.Name));
            }
        );

    /// <summary>The production that starts each of a herd's possible scores at the first line of intervals.</summary>
    private static IRuleDefinition Score(string[] allRules) =>
        AfterRules(
            "score",
            allRules,
            condition: _ => true,
            action: (context, herd) =>
                context.InsertAll([.. herd.PossiblePoints.Select(points => new ScoredHerd(herd, points, choice: 0))])
        );

    /// <summary>The production that fires where the condition of a line of intervals has the given truth.</summary>
    /// <remarks>If it is unknown, the line could apply, and so could a later one.</remarks>
    private static IRuleDefinition TryChoice(IntervalChoice choice, int index, bool? truth)
    {
        var builder = new RuleBuilder();
        builder.Name($"interval {index + 1} is {Spell(truth)}");
        PatternBuilder pattern = builder.LeftHandSide().Pattern(typeof(ScoredHerd), "scored");
        ParameterExpression subject = pattern.Declaration.ToParameterExpression();
        pattern.Require(subject, (ScoredHerd scored) => scored.Choice == index);
        pattern.Require(subject, (ScoredHerd scored) => Matches(choice, scored) == truth);
        return builder.BuildWithAction(subject, (IContext context, ScoredHerd scored) =>
        {
            if (truth != false)
            {
                scored.Herd.PossibleChoices.Add(index);
            }

            if (truth != true)
            {
                context.Insert(scored.AtNextChoice());
            }
        });
    }

    private static bool? Matches(IntervalChoice choice, ScoredHerd scored) =>
        choice.When is null ? true : choice.When.Holds(scored.ValueOf);

    /// <summary>A production whose condition is tried only once some rules have been decided for the herd.</summary>
    private static IRuleDefinition AfterRules(
        string name,
        string[] rules,
        Func<HerdCase, bool> condition,
        Action<IContext, HerdCase> action
    )
    {
        var builder = new RuleBuilder();
        builder.Name(name);
        PatternBuilder lastPattern = builder.LeftHandSide().Pattern(typeof(HerdCase), "herd");
        ParameterExpression herd = lastPattern.Declaration.ToParameterExpression();
        foreach (string rule in rules)
        {
            lastPattern = WaitForRule(builder, herd, rule);
        }

        // NRules tries the last pattern's conditions only when all the earlier patterns have matched.
        lastPattern.Require(herd, condition);
        return builder.BuildWithAction(herd, action);
    }

    /// <summary>Adds a pattern that matches the <see cref="RuleDecided"/> of one rule and herd.</summary>
    private static PatternBuilder WaitForRule(RuleBuilder builder, ParameterExpression herd, string rule)
    {
        PatternBuilder pattern = builder.LeftHandSide().Pattern(typeof(RuleDecided), $"decided_{rule}");
        ParameterExpression decided = pattern.Declaration.ToParameterExpression();
        Expression itsRule = Expression.Property(decided, nameof(RuleDecided.Rule));
        Expression itsHerd = Expression.Property(decided, nameof(RuleDecided.Herd));
        pattern.Condition(Expression.Lambda(Expression.Equal(itsRule, Expression.Constant(rule)), decided));
        pattern.Condition(Expression.Lambda(Expression.Equal(itsHerd, herd), herd, decided));
        return pattern;
    }

    private static string Spell(bool? truth) => truth?.ToString() ?? "unknown";
}
