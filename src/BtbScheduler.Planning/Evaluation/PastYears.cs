using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>The herd years that a comparison replays.</summary>
internal sealed class PastYears
{
    private readonly Action<string> warn;
    private readonly Dictionary<Introduction, (Func<Herd, HerdYear, Probability> Of, string Source)> introductions = [];

    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public PastYears(FactWindow window, int discarded, Action<string> warn)
    {
        (Window, Known, RiskYears, this.warn, Years) = (window, window, window.Years, warn, window.YearsWithSizes());
        int unknown = 0;
        foreach (Herd herd in Herds)
        {
            HerdYear[] own = Array.ConvertAll(Years, herd.In);
            unknown += own.Count(year => year.Size is null);
            HerdsWithCattle += Array.Exists(own, year => year.HasCattle) ? 1 : 0;
        }

        if (HerdsWithCattle == 0)
        {
            throw NoCattle(window.Years);
        }

        Reported =
            Years.Length > discarded
                ? Years[discarded..]
                : throw new BadInputException(
                    $"the model discards its first {Wording.Count(discarded, "year")}, which leaves nothing of {YearRange.Describe(Years)}. "
                        + "Cover more years, or lower discard_years in a model file."
                );
        if (unknown > 0)
        {
            warn($"the model leaves out {Wording.Count(unknown, "herd year")} whose size is unknown.");
        }
    }

    public FactWindow Window { get; }

    /// <summary>Where herds' facts come from.</summary>
    public FactWindow Known { get; init; }

    /// <summary>The years that a risk of introduction is fitted to.</summary>
    public YearRange RiskYears { get; init; }

    public IReadOnlyList<Herd> Herds => Window.Population.Herds;

    /// <summary>Those in which any size is known.</summary>
    public int[] Years { get; }

    public int[] Reported { get; }

    public int HerdsWithCattle { get; }

    public static BadInputException NoCattle(YearRange years) =>
        new($"no herd is known to have had cattle in {years}. Import movements, stays or herd_years for those years.");

    /// <summary>In words; null if no model has used it.</summary>
    public string? SourceOf(Introduction introduction) => introductions.GetValueOrDefault(introduction).Source;

    public HerdExposure[][] Exposures(ModelSettings model)
    {
        if (!introductions.TryGetValue(model.Introduction, out var introduction))
        {
            introductions[model.Introduction] = introduction = model.Introduction.Resolve(
                Window.Population,
                RiskYears,
                warn
            );
        }

        if (
            model.Eligible == Eligible.AsLastTest
            && Herds.Count(herd => herd.ShareLastTested(Window.AsOf) is null) is var whole and > 0
        )
        {
            warn(
                $"no test on record gives the animals tested for {Wording.Count(whole, "herd")}, where all count as eligible."
            );
        }

        var exposures = new HerdExposure[Herds.Count][];
        Parallel.For(0, Herds.Count, index =>
            exposures[index] = Array.ConvertAll(Years, year => Exposure(Herds[index], year))
        );
        return exposures;

        HerdExposure Exposure(Herd herd, int year) =>
            herd.In(year) is { HasCattle: true } figures
                ? new HerdExposure(
                    figures.Size!.Value,
                    figures.Slaughtered ?? 0,
                    new Probability(Math.Min(1, model.IntroductionFactor * introduction.Of(herd, figures)))
                ).Testing(model.Eligible.ShareOf(herd, YearRange.EndOf(year)))
                : default;
    }

    /// <summary>For each rule set and year, each herd's interval.</summary>
    public Dictionary<RuleSet, int[][]> MonthsUnder(RuleSet[] ruleSets, bool rolling, CancellationToken cancellation)
    {
        var facts = new FactTable(Known, Herds, rolling ? [] : ruleSets.SelectMany(rules => rules.Facts.Keys));
        return ruleSets.ToDictionary(
            rules => rules,
            rules =>
                rolling
                    ? YearByYear(rules, cancellation)
                    : [.. Enumerable.Repeat(Months(rules, facts, warn, cancellation), Years.Length)]
        );
    }

    private static int[] Months(RuleSet rules, FactTable facts, Action<string> warn, CancellationToken cancellation) =>
        [.. Assignment.Decide(rules, facts, warn, cancellation).Select(decision => decision.Interval.Months)];

    private int[][] YearByYear(RuleSet rules, CancellationToken cancellation)
    {
        if (Reported[0] - rules.LookBackYears < Window.Population.Years?.First && rules.Facts.Count > 0)
        {
            warn(
                $"the records begin in {Window.Population.Years.First}, so the early years are assigned from less than a full look-back."
            );
        }

        return Array.ConvertAll(Years, year =>
        {
            var known = new FactWindow(
                Window.Population,
                new YearRange(year - rules.LookBackYears, year - 1),
                YearRange.EndOf(year - 1)
            )
            {
                BeginsWithRecords = true,
            };

            // One year's warnings are enough.
            return Months(rules, new FactTable(known, Herds, []), year == Years[^1] ? warn : _ => { }, cancellation);
        });
    }
}
