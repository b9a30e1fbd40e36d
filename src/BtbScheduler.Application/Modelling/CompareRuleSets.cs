using BtbScheduler.Application.Inputs;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Records.Settings;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Application.Modelling;

/// <summary>Rule sets to set side by side over past years.</summary>
/// <param name="RuleSets">Files or bundled names. Each may end in @ and a model of its own.</param>
/// <param name="Years">The years whose records are replayed.</param>
internal sealed record CompareRequest(IReadOnlyList<string> RuleSets, YearRange Years)
{
    /// <summary>The rule set that verdicts are against.</summary>
    public string Baseline { get; init; } = BundledRuleSets.Baseline;

    /// <summary>
    /// Parameters to change, as NAME=VALUE, in each rule set that has them. The baseline is left alone.
    /// </summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    public ComparisonSettings Settings { get; init; } = new();

    /// <summary>The facts of those years as a list has seen them; null to work them out.</summary>
    public FactWindow? Facts { get; init; }
}

/// <summary>
/// Compares rule sets by their tests, their false alarms and the infection that they leave undetected.
/// </summary>
internal static class CompareRuleSets
{
    public static Comparison Run(StoreContext context, CompareRequest request)
    {
        // Reading the records and preparing the rules and model each take about a third of a run, so they overlap.
        (Contender[] contenders, Contender baseline) = context.WhileReadingHerds(() => Prepare(context, request));
        FactWindow facts = request.Facts ?? context.FactsOver(request.Years);
        return Comparison.Among(contenders, baseline, facts, request.Settings, context.Warn, context.Cancellation);
    }

    private static (Contender[] Contenders, Contender Baseline) Prepare(StoreContext context, CompareRequest request)
    {
        ModelSettings model = request.Settings.Model;

        // The model comes first, since the rules must wait for the columns of the register.
        FreedomSimulation.Prepare(model.Freedom);
        RuleFiles files = context.RuleFiles;
        IReadOnlyList<Contender> named = files.LoadContenders(request.RuleSets, model);

        // Contenders that differ only in their model go on sharing one rule set.
        RuleSet[] asWritten = [.. named.Select(contender => contender.Rules).Distinct()];
        IReadOnlyList<RuleSet> asChanged = ParameterChanges.Apply(request.Changes, asWritten);
        Dictionary<RuleSet, RuleSet> changed = asWritten.Zip(asChanged).ToDictionary();
        Contender[] contenders = [.. named.Select(contender => contender with { Rules = changed[contender.Rules] })];
        Contender baseline = files.LoadContenders([request.Baseline], model)[0];

        // An engine is kept for its rule set. One with dated parameters gets another for each period, so it must wait.
        foreach (RuleSet rules in asChanged.Append(baseline.Rules).Where(rules => !rules.HasDatedParameters))
        {
            RuleEngine.Of(rules);
        }

        return (contenders, baseline);
    }
}
