using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Lists;

/// <summary>One test to be done, between two dates that are both inclusive.</summary>
/// <param name="Assignment">The herd, its interval and the reasons.</param>
/// <param name="WindowStart">The earliest day.</param>
/// <param name="DueDate">The latest day.</param>
/// <param name="OverdueSince">For a catch-up test, the due date that was missed.</param>
public sealed record ListedTest(Assignment Assignment, DateOnly WindowStart, DateOnly DueDate, DateOnly? OverdueSince = null)
{
    public bool IsCatchUp => OverdueSince is not null;
}

/// <summary>The tests that a rule set asks for in one year, and the herds that it exempts.</summary>
public sealed class TestList
{
    private TestList(RuleSet rules, PlanYear plan, FactWindow window, IReadOnlyList<Assignment> open)
    {
        Rules = rules;
        Plan = plan;
        Window = window;
        Assignments = open;
        Exempt = [.. open.Where(assignment => assignment.Interval.IsExempt && !(assignment.Herd.Holding.EndDate < plan.FirstDay))];

        Assignment[] tested = [.. open.Where(assignment => !assignment.Interval.IsExempt)];
        Dictionary<Herd, DateOnly> slots = CycleSpread.Slots(
            tested.Where(assignment => assignment.Herd.LastWholeHerdTest(plan.AsOf) is null), plan);
        Tests =
        [
            .. tested.SelectMany(assignment => assignment.Herd.LastWholeHerdTest(plan.AsOf) is { } last
                    ? DueDates.AfterTest(assignment, last, plan)
                    : DueDates.FromSlot(assignment, slots[assignment.Herd], plan))
                .Where(test => !(test.Assignment.Herd.Holding.EndDate < test.WindowStart))
                .OrderByDescending(test => test.IsCatchUp)
                .ThenBy(test => test.OverdueSince ?? test.DueDate)
                .ThenBy(test => test.Assignment.Herd.Id.Text, StringComparer.Ordinal),
        ];
    }

    public RuleSet Rules { get; }

    public PlanYear Plan { get; }

    public FactWindow Window { get; }

    /// <summary>Every herd that has not closed by the as-of date, whether or not it is due this year.</summary>
    public IReadOnlyList<Assignment> Assignments { get; }

    /// <summary>Catch-up tests first, the longest overdue leading; then by due date.</summary>
    public IReadOnlyList<ListedTest> Tests { get; }

    public IReadOnlyList<Assignment> Exempt { get; }

    public static TestList Make(
        Population population, RuleSet rules, PlanYear plan, Action<string> warn, CancellationToken cancellation = default)
    {
        FactWindow window = plan.Window(population, rules, warn);

        // Judged at the as-of date, so that the lists of consecutive years spread the same herds.
        Herd[] open = [.. population.Herds.Where(herd => !(herd.Holding.EndDate <= plan.AsOf))];
        var list = new TestList(rules, plan, window, Assignment.Make(rules, window, open, warn, cancellation));
        if (population.PartHerdTestTypes.Count > 0)
        {
            warn($"tests of type {Wording.Some(population.PartHerdTestTypes)} do not count as whole-herd tests, so they move no due date.");
        }

        if (list.Tests.Select(test => test.Assignment.Herd).Distinct().Count(herd => herd.SizeAt(plan.AsOf) == 0) is var empty and > 0)
        {
            warn(
                $"the list has {Wording.Count(empty, "herd")} with no cattle on {plan.AsOf:O}. An end_date in the register closes a herd.");
        }

        return list;
    }
}
