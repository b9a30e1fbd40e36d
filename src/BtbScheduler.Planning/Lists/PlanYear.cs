using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Input;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>The year that a list is for, and the day from which it is seen.</summary>
public sealed record PlanYear
{
    /// <exception cref="BadInputException">No day of the year is left after <paramref name="asOf"/>.</exception>
    public PlanYear(int year, DateOnly asOf)
    {
        if (asOf >= YearRange.EndOf(year))
        {
            throw new BadInputException($"--as-of {asOf:O} leaves no day of {year} to plan. Give an earlier date, or a later --year.");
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

    /// <summary>The year of the first list still to be issued: this one, unless it lies further ahead than next year.</summary>
    internal int ComingYear => Math.Min(Year, AsOf.Year + 1);

    /// <summary>By default, seen from today or from the eve of the year, whichever is earlier.</summary>
    public static PlanYear For(int year, DateOnly? asOf, DateOnly today) =>
        new(year, asOf ?? (today.Year < year ? today : YearRange.EndOf(year - 1)));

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
            + "Import newer records, or give --year.");
        return For(covered.Last + 1, asOf: null, today);
    }

    /// <summary>The facts over the rule set's look-back, as far as the records cover it.</summary>
    /// <exception cref="BadInputException">The records cover other years only.</exception>
    public FactWindow Window(Population population, RuleSet rules, Action<string> warn)
    {
        population.RequireHerds();
        YearRange years = LookBack(rules);
        if (population.Years is not { } covered)
        {
            // A register, areas and tests are enough for a policy that goes by area.
            warn("no movements, stays or herd_years are loaded, so sizes, slaughter and imports are unknown.");
        }
        else if (population.CoveredIn(years).Length == 0)
        {
            throw new BadInputException(
                $"a list for {Year}, as of {AsOf:O}, looks back over {years}. That lies outside the records, which cover {covered}. "
                + $"Import records of those years, or try --year {covered.Last + 1}.");
        }
        else
        {
            population.Check(years, warn);
        }

        return new FactWindow(population, years, AsOf) { InForceOn = FirstDay };
    }

    /// <summary>The window that closes on a day, cut short where the list or the herd begins.</summary>
    internal TestWindow WindowUpTo(DateOnly due, Timing timing, Schedule schedule, Herd herd)
    {
        DateOnly start = schedule.Window.Opening(due);
        start = start < FirstDay ? FirstDay : start;
        var window = new TestWindow(herd.Holding.StartDate is { } opened && opened > start && opened <= due ? opened : start, due, timing);
        int[] months = window.Months();
        return window with { Month = months.FirstOrDefault(schedule.Season.Contains, months[0]) };
    }

    private YearRange LookBack(RuleSet rules)
    {
        int last = YearRange.LastCompleteAt(AsOf);
        return new YearRange(last - rules.LookBackYears + 1, last);
    }
}
