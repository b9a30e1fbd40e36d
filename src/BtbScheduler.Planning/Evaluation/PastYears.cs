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
        this.warn = warn;
        Window = window;
        Known = window;
        RiskYears = window.Years;
        Years = window.YearsWithSizes();
        int unknown = 0;
        foreach (Herd herd in Herds)
        {
            HerdYear[] own = Array.ConvertAll(Years, herd.In);
            unknown += own.Count(year => year.Size is null);
            if (Array.Exists(own, year => year.HasCattle))
            {
                HerdsWithCattle++;
            }
        }

        if (HerdsWithCattle == 0)
        {
            throw NoCattle(window.Years);
        }

        if (Years.Length <= discarded)
        {
            throw new BadInputException(
                $"the model discards its first {Wording.Count(discarded, "year")}, "
                    + $"which leaves nothing of {YearRange.Describe(Years)}. "
                    + "Cover more years, or lower discard_years in a model file."
            );
        }

        Reported = Years[discarded..];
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

    /// <summary>The years in which any herd's size is known.</summary>
    public int[] Years { get; }

    /// <summary>Those years, without the first few, which the model discards.</summary>
    public int[] Reported { get; }

    public int HerdsWithCattle { get; }

    public static BadInputException NoCattle(YearRange years) =>
        new($"no herd is known to have had cattle in {years}. Import movements, stays or herd_years for those years.");

    /// <summary>Says in words where a probability of introduction came from; null if no model has used it.</summary>
    public string? SourceOf(Introduction introduction) => introductions.GetValueOrDefault(introduction).Source;

    /// <summary>For each herd and year, what the model needs to know of it.</summary>
    public HerdExposure[][] Exposures(ModelSettings model)
    {
        Func<Herd, HerdYear, Probability> riskOf = Resolve(model.Introduction);
        if (model.Eligible == Eligible.AsLastTest)
        {
            WarnOfUnknownShares();
        }

        var exposures = new HerdExposure[Herds.Count][];
        Parallel.For(0, Herds.Count, index =>
        {
            exposures[index] = Array.ConvertAll(Years, year => Exposure(Herds[index], year));
        });
        if (model.RiskSpread != 1)
        {
            for (int year = 0; year < Years.Length; year++)
            {
                FlattenRisk(exposures, year, model.RiskSpread);
            }
        }

        return exposures;

        HerdExposure Exposure(Herd herd, int year)
        {
            HerdYear figures = herd.In(year);
            if (!figures.HasCattle)
            {
                return default;
            }

            var introduction = new Probability(Math.Min(1, model.IntroductionFactor * riskOf(herd, figures)));
            var exposure = new HerdExposure(figures.Size!.Value, figures.Slaughtered ?? 0, introduction);
            return exposure.Testing(model.Eligible.ShareOf(herd, YearRange.EndOf(year)));
        }
    }

    /// <summary>For each rule set and year, each herd's interval.</summary>
    public Dictionary<RuleSet, int[][]> MonthsUnder(RuleSet[] ruleSets, bool rolling, CancellationToken cancellation)
    {
        if (rolling)
        {
            return ruleSets.ToDictionary(rules => rules, rules => YearByYear(rules, cancellation));
        }

        var facts = new FactTable(Known, Herds, shared: ruleSets.SelectMany(rules => rules.Facts.Keys));
        return ruleSets.ToDictionary(rules => rules, SameEveryYear);

        int[][] SameEveryYear(RuleSet rules)
        {
            int[] months = Months(rules, facts, warn, cancellation);
            return [.. Enumerable.Repeat(months, Years.Length)];
        }
    }

    private static int[] Months(RuleSet rules, FactTable facts, Action<string> warn, CancellationToken cancellation) =>
        [.. Assignment.Decide(rules, facts, warn, cancellation).Select(decision => decision.Interval.Months)];

    /// <summary>Moves each herd's risk in one year towards the mean of the herds with cattle.</summary>
    private static void FlattenRisk(HerdExposure[][] exposures, int year, double spread)
    {
        HerdExposure[][] withCattle = Array.FindAll(exposures, herd => herd[year].Animals > 0);
        double mean = withCattle.Sum(herd => herd[year].Introduction.Value) / Math.Max(1, withCattle.Length);
        foreach (HerdExposure[] herd in withCattle)
        {
            double flattened = mean + (spread * (herd[year].Introduction - mean));
            herd[year] = herd[year] with { Introduction = new Probability(flattened) };
        }
    }

    // Each is resolved once, since that may take a fit and give warnings.
    private Func<Herd, HerdYear, Probability> Resolve(Introduction introduction)
    {
        if (!introductions.TryGetValue(introduction, out var resolved))
        {
            resolved = introduction.Resolve(Window.Population, RiskYears, warn);
            introductions[introduction] = resolved;
        }

        return resolved.Of;
    }

    private void WarnOfUnknownShares()
    {
        int unknown = Herds.Count(herd => herd.ShareLastTested(Window.AsOf) is null);
        if (unknown > 0)
        {
            string herds = Wording.Count(unknown, "herd");
            warn($"no test on record gives the animals tested for {herds}, where all count as eligible.");
        }
    }

    /// <summary>Assigns each year from the look-back that was complete as it began.</summary>
    private int[][] YearByYear(RuleSet rules, CancellationToken cancellation)
    {
        int firstYearNeeded = Reported[0] - rules.LookBackYears;
        if (Window.Population.Years is { } recorded && firstYearNeeded < recorded.First && rules.Facts.Count > 0)
        {
            warn(
                $"the records begin in {recorded.First}, "
                    + "so the early years are assigned from less than a full look-back."
            );
        }

        return Array.ConvertAll(Years, MonthsIn);

        int[] MonthsIn(int year)
        {
            var known = FactWindow.Before(Window.Population, year, rules.LookBackYears);

            // One year's warnings are enough.
            Action<string> warnIfLastYear = year == Years[^1] ? warn : _ => { };
            return Months(rules, new FactTable(known, Herds, shared: []), warnIfLastYear, cancellation);
        }
    }
}
