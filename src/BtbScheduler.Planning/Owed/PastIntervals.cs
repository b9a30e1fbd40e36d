using System.Collections.Concurrent;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Owed;

/// <summary>A change of a herd's interval to a shorter one.</summary>
/// <param name="Day">The first day of the shorter interval.</param>
/// <param name="MonthsBefore">The interval until then, or <see cref="PastIntervals.ExemptMonths"/>.</param>
internal readonly record struct Shortening(DateOnly Day, int MonthsBefore);

/// <summary>
/// Finds since when a herd has had its interval, by putting it before the rules again as it stood on earlier days.
/// </summary>
/// <remarks>A herd cannot have missed a date that passed before its interval applied to it.</remarks>
internal sealed class PastIntervals(RuleSet rules, FactWindow today, PlanYear plan, IEnumerable<HerdOverride> overrides)
{
    /// <summary>The months of an exempt herd, which are more than any interval's.</summary>
    public const int ExemptMonths = int.MaxValue;

    private readonly DateOnly[] changeDays = [.. rules.ChangeDays];
    private readonly ILookup<Herd?, HerdOverride> overridesByHerd = overrides.ToLookup(made =>
        today.Population.TryFind(made.HerdId)
    );
    private readonly ConcurrentDictionary<int, Lazy<RuleSet?>> rulesByPeriod = new();
    private readonly ConcurrentDictionary<int, FactWindow> windowsByLastYear = new();
    private readonly ConcurrentDictionary<(Herd Herd, DateOnly Day), int> monthsByDay = new();

    /// <summary>
    /// Finds when a herd's interval fell to some months, if that was after the date which those months give.
    /// </summary>
    /// <param name="herd">The herd.</param>
    /// <param name="months">The shorter interval.</param>
    /// <param name="due">The date that this interval gives.</param>
    /// <param name="until">A day on which the herd is known to have this interval.</param>
    /// <param name="published">What its keeper was last told.</param>
    /// <returns>Null if it already had that interval on the due date.</returns>
    public Shortening? FindShortening(Herd herd, int months, DateOnly due, DateOnly until, PublishedHerd? published)
    {
        if (due >= until)
        {
            return null;
        }

        if (until == plan.FirstDay && published is not null && HasChangedSince(published, herd, months))
        {
            // Nothing says on which day, so the change counts from now.
            DateOnly tomorrow = plan.AsOf.AddDays(1);
            DateOnly day = MonthsOn(herd, tomorrow) <= months ? tomorrow : until;
            return new Shortening(day, MonthsOf(TestInterval.OfMonths(published.Months)));
        }

        if (MonthsOn(herd, due) <= months)
        {
            return null;
        }

        return SearchForShortening(herd, months, due, until);
    }

    /// <summary>
    /// Narrows down the day of the change, from one with a longer interval and a later one with the shorter.
    /// </summary>
    private Shortening SearchForShortening(Herd herd, int months, DateOnly from, DateOnly until)
    {
        // Most changes come at the turn of a year, so those days are tried first.
        DateOnly lastLongerDay = from;
        DateOnly firstShorterDay = Days.Earlier(until, YearRange.StartOf(from.Year + 1));
        while (firstShorterDay < until && MonthsOn(herd, firstShorterDay) > months)
        {
            lastLongerDay = firstShorterDay;
            firstShorterDay = Days.Earlier(until, firstShorterDay.AddYears(1));
        }

        // The eve of that day usually settles it. Otherwise the days between are halved.
        DateOnly day = firstShorterDay.AddDays(-1);
        while (day > lastLongerDay)
        {
            if (MonthsOn(herd, day) > months)
            {
                lastLongerDay = day;
            }
            else
            {
                firstShorterDay = day;
            }

            day = DateOnly.FromDayNumber((lastLongerDay.DayNumber + firstShorterDay.DayNumber) / 2);
        }

        return new Shortening(firstShorterDay, MonthsOn(herd, lastLongerDay));
    }

    private static int MonthsOf(TestInterval interval) => interval.IsExempt ? ExemptMonths : interval.Months;

    /// <summary>
    /// Whether an edition gave a herd longer than the rules and records now would have. An override has its own day.
    /// </summary>
    private bool HasChangedSince(PublishedHerd published, Herd herd, int months)
    {
        bool wasLonger = published.Months == 0 || published.Months > months;
        bool hasNewOverride =
            overridesByHerd[herd].LastOrDefault() is { } made
            && made.Id != published.OverrideId
            && made.Expires >= plan.FirstDay;
        return wasLonger
            && !hasNewOverride
            && MonthsOn(herd, published.Edition.AsOf, published.Edition.Plan().FirstDay) <= months;
    }

    /// <summary>
    /// A herd's interval on a day, by the records up to the day before, or up to the list's as-of date.
    /// </summary>
    private int MonthsOn(Herd herd, DateOnly day) =>
        monthsByDay.GetOrAdd((herd, day), _ => MonthsOn(herd, Days.Earlier(day.AddDays(-1), plan.AsOf), day));

    /// <summary>
    /// A herd's interval on a day, by the records up to another. Where they leave it open, this is the shortest that it
    /// could have been, so that no gap excuses a herd.
    /// </summary>
    private int MonthsOn(Herd herd, DateOnly asOf, DateOnly day)
    {
        if (overridesByHerd[herd].LastOrDefault() is { } made && made.MadeOn() <= day && day <= made.Expires)
        {
            return MonthsOf(made.Interval);
        }

        if (RulesOn(day) is not { } inForce)
        {
            return 0;
        }

        var facts = new LookBack(WindowAt(asOf, day), herd, inForce.Incidents);
        Decision decision = RuleEngine.Of(inForce).Decide([facts], (each, name) => each.Fact(name))[0];
        return decision.PossibleIntervals.Append(decision.Interval).Min(MonthsOf);
    }

    private FactWindow WindowAt(DateOnly asOf, DateOnly day)
    {
        int last = YearRange.LastCompleteAt(asOf);
        var years = new YearRange(last - rules.LookBackYears + 1, last);
        FactWindow sameYears = windowsByLastYear.GetOrAdd(last, _ => new FactWindow(today.Population, years, asOf));
        return new FactWindow(today.Population, years, asOf)
        {
            InForceOn = day,
            RiskOn = day,
            BeginsWithRecords = true,
        }.SharingCachesWith(sameYears);
    }

    /// <summary>The rules with the values that were in force on a day; null where a parameter had none yet.</summary>
    private RuleSet? RulesOn(DateOnly day)
    {
        if (rules.Parameters.Any(parameter => parameter.History.Count > 0 && parameter.History[0].From > day))
        {
            return null;
        }

        int period = changeDays.Count(change => change <= day);
        return rulesByPeriod.GetOrAdd(period, _ => new Lazy<RuleSet?>(() => rules.On(day))).Value;
    }
}
