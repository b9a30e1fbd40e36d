using System.Linq.Expressions;
using NRules;
using NRules.Extensibility;
using NRules.RuleModel;
using NRules.RuleModel.Builders;

namespace BtbScheduler.Rules.Engine;

/// <summary>Builds and compiles NRules rules whose conditions and actions are known only at run time.</summary>
internal static class NRulesBuilding
{
    public static ISessionFactory Compile(IEnumerable<IRuleDefinition> productions) =>
        new RuleCompiler { ExpressionCompiler = new Interpreter() }.Compile(productions);

    /// <summary>Gives a rule its action, which is passed the fact that one of its patterns matched.</summary>
    public static IRuleDefinition BuildWithAction<T>(
        this RuleBuilder builder,
        ParameterExpression subject,
        Action<IContext, T> action
    )
    {
        ParameterExpression context = Expression.Parameter(typeof(IContext), "context");
        builder.RightHandSide().Action(Calling(action, context, subject));
        return builder.Build();
    }

    /// <summary>Adds a condition on the fact that this pattern, or an earlier one, has matched.</summary>
    public static void Require<T>(this PatternBuilder pattern, ParameterExpression subject, Func<T, bool> condition) =>
        pattern.Condition(Calling(condition, subject));

    // NRules binds a lambda's parameters to patterns by name, and the names here are known only at run time.
    private static LambdaExpression Calling(Delegate target, params ParameterExpression[] parameters) =>
        Expression.Lambda(Expression.Invoke(Expression.Constant(target), parameters), parameters);

    // The rules fire so seldom that compiling them to machine code would take longer than all their firing.
    private sealed class Interpreter : IExpressionCompiler
    {
        public TDelegate Compile<TDelegate>(Expression<TDelegate> expression)
            where TDelegate : Delegate => expression.Compile(preferInterpretation: true);
    }
}
