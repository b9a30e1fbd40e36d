using BtbScheduler.Planning.Backtests;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Briefings;

/// <summary>A herd's yearly means, over the years in which it had cattle.</summary>
public sealed record HerdOutline(string? HerdType, double Size, double Slaughtered);

/// <summary>A comparison or a search, with all else that a policy team would ask about it.</summary>
public sealed class Briefing
{
    private readonly BriefingAnalysis analysis;

    /// <summary>The indices of the herds that had cattle in any modelled year.</summary>
    private readonly int[] withCattle;

    public Briefing(Comparison comparison)
        : this(comparison, null) { }

    public Briefing(Optimisation search)
        : this(search.Comparison, search) { }

    private Briefing(Comparison comparison, Optimisation? search)
    {
        analysis = BriefingAnalysis.Run(comparison, search);
        Comparison = comparison;
        Search = search;
        withCattle = [.. Enumerable.Range(0, Past.Herds.Count).Where(herd => YearsOf(herd).Any())];
    }

    public Comparison Comparison { get; }

    /// <summary>Null for a plain comparison.</summary>
    public Optimisation? Search { get; }

    public Measure Measure => Search?.Search.Measure ?? Measure.HerdTests;

    /// <summary>Each rule set's result. The baseline's comes last.</summary>
    public IReadOnlyList<RuleSetResult> Results => analysis.Results;

    public RuleSetResult Baseline => Results[^1];

    /// <summary>
    /// A search's winner. Else the one with fewest herd tests of those that are similar or improved, or else the
    /// safest.
    /// </summary>
    public RuleSetResult Featured => analysis.FeaturedResult;

    /// <summary>The trade-off curve with each herd given its own best interval.</summary>
    public IReadOnlyList<TradeOff> BoundCurve => analysis.BoundCurve;

    /// <summary>How far each input moves the result, the largest swing first.</summary>
    public IReadOnlyList<Influence> Influences => analysis.Influences;

    /// <summary>The years that were modelled, the discarded ones included.</summary>
    public YearRange Years => new(Past.Years[0], Past.Years[^1]);

    public IEnumerable<HerdOutline> Herds =>
        withCattle.Select(herd => new HerdOutline(
            Past.Herds[herd].Holding.HerdType,
            YearsOf(herd).Average(year => year.Size ?? 0),
            YearsOf(herd).Average(year => year.Slaughtered ?? 0)
        ));

    private PastYears Past => analysis.Replay.Past;

    /// <summary>Tries the rule sets against the real incidents of the reported years.</summary>
    /// <returns>Null where the records do not show which herds had incidents.</returns>
    internal Backtest? TryBacktest(Action<string> warn)
    {
        RuleSet[] ruleSets = [.. Results.Prepend(Featured).Select(result => result.Rules).Distinct()];
        try
        {
            return Backtest.Run(
                ruleSets,
                Baseline.Rules,
                Past.Window.Population,
                Comparison.ReportedYears,
                warn,
                analysis.Replay.Cancellation
            );
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>
    /// A rule set's latent infection over the baseline's, in the worst of the runs that the curves are of.
    /// </summary>
    internal double? WorstRatioOf(RuleSetResult result) =>
        Search is null ? result.WorstRatio : Search.WorstRatioOf(result.Rules);

    /// <summary>
    /// The herds with cattle, with their status at the end of the last year, and their interval and mean freedom under
    /// the featured rule set.
    /// </summary>
    internal MappedHerd[] HerdsOnMap()
    {
        (int[] months, SimulatedPlan trial) = OutcomeOf(analysis.Featured);
        Population population = Past.Window.Population;
        DateOnly lastDay = YearRange.EndOf(Years.Last);
        return Array.ConvertAll(withCattle, index =>
        {
            Herd herd = Past.Herds[index];
            HerdStatus? status = TbHistory.IncidentsOf(herd, lastDay) is [.., { End: null } open]
                ? open.Status
                : HerdStatus.Free;
            return new MappedHerd(
                herd.Id.Text,
                population.Locations.Of(herd.Id),
                herd.Holding.Attribute("area"),
                population.Coverage.ShowsOpenIncidents ? status : null,
                months[index],
                Freedom: 1 - trial.Draws.Herds[index].LatentMean
            );
        });
    }

    /// <summary>Each herd's mean probability of undetected infection, from the least.</summary>
    public double[] RisksUnder(RuleSetResult result)
    {
        SimulatedPlan trial = analysis.Trials.Single(each => each.Key.Name == result.Name).Value;
        return [.. withCattle.Select(herd => trial.Draws.Herds[herd].LatentMean).Order()];
    }

    /// <summary>
    /// What the featured rule set would change for each value of "herd_type", "area" or a column; the largest group
    /// first.
    /// </summary>
    public IReadOnlyList<Shift> ShiftsBy(string column) =>
        Shift.Among(Past.Herds, withCattle, column, OutcomeOf(analysis.Baseline), OutcomeOf(analysis.Featured));

    /// <summary>Each herd's interval under a rule set in the last year, and the model's run of it.</summary>
    private (int[] Months, SimulatedPlan Trial) OutcomeOf(Contender contender) =>
        (analysis.Replay.MonthsUnder(contender.Rules)[^1], analysis.Trials[contender]);

    private IEnumerable<HerdYear> YearsOf(int herd) =>
        Past.Years.Select(Past.Herds[herd].In).Where(year => year.HasCattle);
}
