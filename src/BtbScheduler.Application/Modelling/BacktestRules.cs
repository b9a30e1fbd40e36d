using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Backtests;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Application.Modelling;

/// <summary>Rule sets to try against the incidents of past years.</summary>
/// <param name="RuleSets">Files or bundled names.</param>
/// <param name="Years">The years whose incidents are counted.</param>
internal sealed record BacktestRequest(IReadOnlyList<string> RuleSets, YearRange Years)
{
    /// <summary>The rule set that "tested less" is against.</summary>
    public string Baseline { get; init; } = BundledRuleSets.Baseline;

    /// <summary>Parameters to change, as NAME=VALUE, in each rule set that has them.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];
}

/// <summary>Finds which real incidents fell in herds that the rules would have exempted or tested less.</summary>
internal static class BacktestRules
{
    public static Backtest Run(StoreContext context, BacktestRequest request)
    {
        YearRange years = YearsThatAreOver(request.Years, context);
        IReadOnlyList<RuleSet> ruleSets = ParameterChanges.Apply(
            request.Changes,
            context.RuleFiles.LoadDistinct(request.RuleSets)
        );
        RuleSet baseline = context.RuleFiles.Load(request.Baseline);
        context.Population.RequireHerds();
        return Backtest.Run(ruleSets, baseline, context.Population, years, context.Warn, context.Cancellation);
    }

    /// <summary>A year that is under way has had only some of its incidents, so it would lower every rate.</summary>
    private static YearRange YearsThatAreOver(YearRange asked, StoreContext context)
    {
        int lastOver = context.Today.Year - 1;
        if (asked.First > lastOver)
        {
            throw new BadInputException($"--years {asked} has no year that is over. Choose years up to {lastOver}.");
        }

        if (asked.Last > lastOver)
        {
            context.Warn($"the backtest ends with {lastOver}, the last year that is over.");
        }

        return new YearRange(asked.First, Math.Min(asked.Last, lastOver));
    }
}
