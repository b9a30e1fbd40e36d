using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Lists;

/// <summary>The year that a list is for, and the day from which it is seen.</summary>
public sealed record PlanYear
{
    /// <exception cref="BadInputException">The year was over before <paramref name="asOf"/>.</exception>
    public PlanYear(int year, DateOnly asOf)
    {
        if (asOf > YearRange.EndOf(year))
        {
            throw new BadInputException(
                $"--as-of {asOf:O} leaves no day of {year} to plan. Give an earlier date, or a later --year."
            );
        }

        Year = year;
        AsOf = asOf;
    }

    public int Year { get; }

    /// <summary>The list knows what happened up to the end of this day.</summary>
    public DateOnly AsOf { get; }

    /// <summary>The first day on which a test of this list can be done.</summary>
    public DateOnly FirstDay => AsOf.Year < Year ? YearRange.StartOf(Year) : AsOf.AddDays(1);

    public DateOnly LastDay => YearRange.EndOf(Year);

    /// <summary>
    /// The year of the first list still to be issued: this one, unless it lies further ahead than next year.
    /// </summary>
    internal int ComingYear => Math.Min(Year, AsOf.Year + 1);

    /// <summary>Without an as-of date, the year is seen from today or from its eve, whichever is earlier.</summary>
    public static PlanYear For(int year, DateOnly? asOf, DateOnly today)
    {
        asOf ??= today.Year < year ? today : YearRange.EndOf(year - 1);
        return new PlanYear(year, asOf.Value);
    }

    /// <summary>
    /// Without an as-of date, a year that has an edition is seen from today, or from its last day once it is over.
    /// </summary>
    public static PlanYear For(int year, DateOnly? asOf, DateOnly today, bool hasEdition)
    {
        if (asOf is null && hasEdition)
        {
            asOf = Days.Earlier(today, YearRange.EndOf(year));
        }

        return For(year, asOf, today);
    }

    /// <summary>Next year; or, where the records are too old for that, the year after they end.</summary>
    public static PlanYear Next(Population population, RuleSet rules, DateOnly today, Action<string> warn)
    {
        var next = new PlanYear(today.Year + 1, today);
        if (population.Years is not { } covered || covered.Last >= next.LookBack(rules).First)
        {
            return next;
        }

        warn(
            $"the records end in {covered.Last}, so this plans {covered.Last + 1} and not {next.Year}. "
                + "Import newer records, or give --year."
        );
        return For(covered.Last + 1, asOf: null, today);
    }

    /// <summary>The facts over the rule set's look-back, as far as the records cover it.</summary>
    /// <exception cref="BadInputException">The records cover other years only.</exception>
    public FactWindow Window(Population population, RuleSet rules, Action<string> warn) =>
        Window(population, rules, refusesOldRecords: true, warn);

    /// <summary>
    /// The facts over the look-back. Unless old records are refused, the facts that they cannot give are unknown.
    /// </summary>
    internal FactWindow Window(Population population, RuleSet rules, bool refusesOldRecords, Action<string> warn)
    {
        population.RequireHerds();
        YearRange years = LookBack(rules);
        if (HerdFacts.ReadBy(rules, RecordTopic.Cattle).Length > 0)
        {
            CheckCattleRecords(population, rules, refusesOldRecords, warn);
        }

        RecordWarnings.OfHoldings(population, new DateRange(YearRange.StartOf(years.First), AsOf), warn);
        return new FactWindow(population, years, AsOf)
        {
            InForceOn = FirstDay,
            RiskOn = Days.Later(AsOf, YearRange.StartOf(Year)),
        };
    }

    private void CheckCattleRecords(Population population, RuleSet rules, bool refusesOldRecords, Action<string> warn)
    {
        YearRange years = LookBack(rules);
        if (population.Years is not { } covered)
        {
            warn("no movements, stays or herd_years are loaded, so sizes, slaughter and imports are unknown.");
        }
        else if (population.CoveredIn(years).Length > 0)
        {
            population.CheckCattleRecords(years, warn);
        }
        else if (!refusesOldRecords || covered.Contains(AsOf.Year))
        {
            warn(
                $"the records cover {covered} and {rules.Name} looks back over {years}, "
                    + "so sizes, slaughter and imports are unknown."
            );
        }
        else
        {
            throw new BadInputException(
                $"a list for {Year}, as of {AsOf:O}, looks back over {years}. "
                    + $"That lies outside the records, which cover {covered}. "
                    + "Import records of those years, "
                    + $"or try --year {covered.Last + 1} --as-of {YearRange.EndOf(covered.Last):O}."
            );
        }
    }

    private YearRange LookBack(RuleSet rules)
    {
        int last = YearRange.LastCompleteAt(AsOf);
        return new YearRange(last - rules.LookBackYears + 1, last);
    }
}
