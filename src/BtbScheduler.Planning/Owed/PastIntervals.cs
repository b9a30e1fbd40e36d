using System.Collections.Concurrent;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Owed;

/// <summary>Finds since when a herd has had its interval, by putting it before the rules again as it stood on earlier days.</summary>
/// <remarks>A herd cannot have missed a date that passed before its interval applied to it.</remarks>
internal sealed class PastIntervals(RuleSet rules, FactWindow today, PlanYear plan, IEnumerable<HerdOverride> overrides)
{
    /// <summary>The months of an exempt herd, which are more than any interval's.</summary>
    public const int Never = int.MaxValue;

    private readonly DateOnly[] changeDays = [.. rules.ChangeDays];
    private readonly ILookup<Herd?, HerdOverride> overridesByHerd = overrides.ToLookup(made =>
        today.Population.TryFind(made.HerdId)
    );
    private readonly ConcurrentDictionary<int, Lazy<RuleSet?>> rulesByPeriod = new();
    private readonly ConcurrentDictionary<int, FactWindow> windowsByLastYear = new();
    private readonly ConcurrentDictionary<(Herd Herd, DateOnly Day), int> monthsByDay = new();

    /// <summary>The day after a due date on which a herd's interval fell to some months, and the months that it had before.</summary>
    /// <param name="herd">The herd.</param>
    /// <param name="months">The shorter interval.</param>
    /// <param name="due">The date that this interval gives.</param>
    /// <param name="until">A day on which the herd is known to have this interval.</param>
    /// <param name="published">What its keeper was last told.</param>
    /// <returns>Null if it already had that interval on the due date.</returns>
    public (DateOnly Day, int MonthsBefore)? Shortening(
        Herd herd,
        int months,
        DateOnly due,
        DateOnly until,
        PublishedHerd? published
    )
    {
        if (due >= until)
        {
            return null;
        }

        if (until == plan.FirstDay && published is not null && HasChangedSince(published, herd, months))
        {
            // Nothing says on which day, so the change counts from now.
            DateOnly tomorrow = plan.AsOf.AddDays(1);
            return (
                MonthsOn(herd, tomorrow) <= months ? tomorrow : until,
                MonthsOf(TestInterval.OfMonths(published.Months))
            );
        }

        if (MonthsOn(herd, due) <= months)
        {
            return null;
        }

        // Most changes come at the turn of a year, so those days are tried first.
        DateOnly longer = due;
        DateOnly shorter = Days.Earlier(until, YearRange.StartOf(due.Year + 1));
        while (shorter < until && MonthsOn(herd, shorter) > months)
        {
            longer = shorter;
            shorter = Days.Earlier(until, shorter.AddYears(1));
        }

        for (
            DateOnly day = shorter.AddDays(-1);
            day > longer;
            day = DateOnly.FromDayNumber((longer.DayNumber + shorter.DayNumber) / 2)
        )
        {
            if (MonthsOn(herd, day) > months)
            {
                longer = day;
            }
            else
            {
                shorter = day;
            }
        }

        return (shorter, MonthsOn(herd, longer));
    }

    private static int MonthsOf(TestInterval interval) => interval.IsExempt ? Never : interval.Months;

    /// <summary>Whether an edition gave a herd longer than the rules and records now would have. An override has its own day.</summary>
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

    private int MonthsOn(Herd herd, DateOnly day) =>
        monthsByDay.GetOrAdd((herd, day), _ => MonthsOn(herd, Days.Earlier(day.AddDays(-1), plan.AsOf), day));

    /// <summary>Where the records leave it open, this is the shortest that it could have been, so that no gap excuses a herd.</summary>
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
        }.Sharing(sameYears);
    }

    /// <summary>Null where a parameter had no value yet.</summary>
    private RuleSet? RulesOn(DateOnly day)
    {
        bool isTooEarly = rules.Parameters.Any(parameter => parameter.History is [var first, ..] && first.From > day);
        int period = changeDays.Count(change => change <= day);
        return isTooEarly ? null : rulesByPeriod.GetOrAdd(period, _ => new Lazy<RuleSet?>(() => rules.On(day))).Value;
    }
}
