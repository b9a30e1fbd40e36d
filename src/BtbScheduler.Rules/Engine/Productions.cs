using System.Linq.Expressions;
using NRules;
using NRules.Extensibility;
using NRules.RuleModel;
using NRules.RuleModel.Builders;

namespace BtbScheduler.Rules.Engine;

/// <summary>Translates a rule set into NRules rules.</summary>
/// <remarks>
/// Each condition gives three: one for true, one for false and one for unknown. They chain forward. A rule inserts a
/// <see cref="Finding"/>; once a herd has all its findings, each score that it could have becomes a
/// <see cref="Candidate"/>; and candidates pass down the intervals until one holds.
/// </remarks>
internal static class Productions
{
    private static readonly bool?[] Outcomes = [true, false, null];

    public static IEnumerable<IRuleDefinition> For(RuleSet ruleSet)
    {
        string[] ruleNames = [.. ruleSet.Rules.Select(rule => rule.Name)];
        return
        [
            .. ruleSet.Rules.SelectMany(rule =>
                Outcomes.Select(outcome => Decide(rule, outcome, rule.When.Names.Intersect(ruleNames)))
            ),
            AfterFindings(
                "score",
                ruleNames,
                _ => true,
                (context, herd) =>
                    context.InsertAll([.. herd.PossiblePoints.Select(points => new Candidate(herd, points, choice: 0))])
            ),
            .. ruleSet.Intervals.SelectMany(
                (choice, index) => Outcomes.Select(outcome => Choose(choice, index, outcome))
            ),
        ];
    }

    public static ISessionFactory Compile(IEnumerable<IRuleDefinition> productions) =>
        new RuleCompiler { ExpressionCompiler = new Interpreter() }.Compile(productions);

    private static IRuleDefinition Decide(Rule rule, bool? outcome, IEnumerable<string> rulesRead) =>
        AfterFindings(
            $"{rule.Name} is {Spell(outcome)}",
            rulesRead,
            herd => rule.When.Holds(herd.ValueOf) == outcome,
            (context, herd) =>
            {
                herd.Conclude(rule.Name, outcome);
                if (outcome != false && rule.Points != 0)
                {
                    int[] raised = [.. herd.PossiblePoints.Select(points => points + rule.Points)];
                    if (outcome == true)
                    {
                        herd.PossiblePoints.Clear();
                    }

                    herd.PossiblePoints.UnionWith(raised);
                }

                context.Insert(new Finding(herd, rule.Name));
            }
        );

    private static IRuleDefinition Choose(IntervalChoice choice, int index, bool? outcome)
    {
        var builder = new RuleBuilder();
        builder.Name($"interval {index + 1} is {Spell(outcome)}");
        PatternBuilder pattern = builder.LeftHandSide().Pattern(typeof(Candidate), "candidate");
        ParameterExpression candidate = pattern.Declaration.ToParameterExpression();
        pattern.Condition(Calling((Candidate it) => it.Choice == index, candidate));
        pattern.Condition(
            Calling((Candidate it) => (choice.When is { } when ? when.Holds(it.ValueOf) : true) == outcome, candidate)
        );
        return Build(builder, candidate, (IContext context, Candidate it) =>
        {
            if (outcome != false)
            {
                it.Herd.PossibleChoices.Add(index);
            }

            if (outcome != true)
            {
                context.Insert(it.Next);
            }
        });
    }

    private static IRuleDefinition AfterFindings(
        string name,
        IEnumerable<string> rules,
        Func<HerdCase, bool> condition,
        Action<IContext, HerdCase> action
    )
    {
        var builder = new RuleBuilder();
        builder.Name(name);
        PatternBuilder pattern = builder.LeftHandSide().Pattern(typeof(HerdCase), "herd");
        ParameterExpression herd = pattern.Declaration.ToParameterExpression();
        LambdaExpression decisive = Calling(condition, herd);
        foreach (string rule in rules)
        {
            pattern = builder.LeftHandSide().Pattern(typeof(Finding), $"found_{rule}");
            ParameterExpression finding = pattern.Declaration.ToParameterExpression();
            pattern.Condition(
                Expression.Lambda(
                    Expression.Equal(Expression.Property(finding, nameof(Finding.Rule)), Expression.Constant(rule)),
                    finding
                )
            );
            pattern.Condition(
                Expression.Lambda(
                    Expression.Equal(Expression.Property(finding, nameof(Finding.Herd)), herd),
                    herd,
                    finding
                )
            );
        }

        // On the last pattern, the condition is tried only when every rule that it reads has fired.
        pattern.Condition(decisive);
        return Build(builder, herd, action);
    }

    public static IRuleDefinition Build<T>(RuleBuilder builder, ParameterExpression subject, Action<IContext, T> action)
    {
        builder.RightHandSide().Action(Calling(action, Expression.Parameter(typeof(IContext), "context"), subject));
        return builder.Build();
    }

    // NRules binds a lambda's parameters to patterns by name, and the names here are known only at run time.
    public static LambdaExpression Calling(Delegate target, params ParameterExpression[] parameters) =>
        Expression.Lambda(Expression.Invoke(Expression.Constant(target), parameters), parameters);

    private static string Spell(bool? outcome) => outcome?.ToString() ?? "unknown";

    // The rules fire so seldom that compiling them to machine code would take longer than all their firing.
    private sealed class Interpreter : IExpressionCompiler
    {
        public TDelegate Compile<TDelegate>(Expression<TDelegate> expression)
            where TDelegate : Delegate => expression.Compile(preferInterpretation: true);
    }
}
