using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Lists;

/// <summary>Spreads herds with no test on record over the years and windows of their cycle, a parish together.</summary>
/// <remarks>
/// Parishes stand in a fixed, shuffled order, which is cut into years with equal herds and then into windows with
/// equal cattle. A change in the records can thus move only the parishes at a cut. Packing them afresh would be more
/// even, but would reshuffle every night's list and could let a herd miss its turn.
/// </remarks>
internal static class CycleSpread
{
    /// <summary>Each herd's first due date in or after the plan year.</summary>
    public static Dictionary<Herd, DateOnly> Slots(IEnumerable<Assignment> untested, PlanYear plan)
    {
        Dictionary<Herd, DateOnly> slots = [];
        foreach (IGrouping<int, Herd> cycle in untested.GroupBy(assignment => assignment.Interval.Months, assignment => assignment.Herd))
        {
            int years = Math.Max(1, cycle.Key / 12);
            int windows = Math.Min(12, cycle.Key) / DueDates.WindowMonths;
            Herd[][] parishes = [.. cycle.GroupBy(Neighbourhood).OrderBy(parish => Shuffle(parish.Key)).Select(parish => parish.ToArray())];
            foreach (IGrouping<int, Herd[]> turn in Cut(parishes, years, _ => 1))
            {
                // Turns are tied to the calendar, so that they do not depend on which year is being planned.
                int year = plan.Year + ((turn.Key - (plan.Year % years) + years) % years);
                foreach (IGrouping<int, Herd[]> window in Cut([.. turn], windows, herd => Math.Max(1, herd.SizeAt(plan.AsOf) ?? 0)))
                {
                    DateOnly due = YearRange.StartOf(year).AddMonths((window.Key + 1) * DueDates.WindowMonths).AddDays(-1);
                    foreach (Herd herd in window.SelectMany(parish => parish))
                    {
                        slots[herd] = due;
                    }
                }
            }
        }

        return slots;
    }

    // A register's parish names may recur in other counties.
    private static string Neighbourhood(Herd herd) => herd.Holding.Parish is { } parish ? $"{herd.Holding.County} {parish}" : herd.Id.Text;

    // string.GetHashCode differs from run to run.
    private static UInt128 Shuffle(string name) => BinaryPrimitives.ReadUInt128BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name)));

    /// <summary>Cuts a row of parishes into parts of about equal weight. Each goes to the part that its middle lies in.</summary>
    private static ILookup<int, Herd[]> Cut(Herd[][] parishes, int parts, Func<Herd, long> weigh)
    {
        long[] weights = [.. parishes.Select(parish => parish.Sum(weigh))];
        long total = weights.Sum(), before = 0;
        var partOf = new int[parishes.Length];
        for (int index = 0; index < parishes.Length; index++)
        {
            partOf[index] = (int)(((2 * before) + weights[index]) * parts / (2 * total));
            before += weights[index];
        }

        return parishes.Index().ToLookup(parish => partOf[parish.Index], parish => parish.Item);
    }
}
