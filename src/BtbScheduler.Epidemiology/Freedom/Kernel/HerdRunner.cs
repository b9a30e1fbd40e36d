using System.Numerics;
using System.Runtime.CompilerServices;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Follows herds through one batch of iterations, on one thread. Plans that treat a herd alike share its work.</summary>
internal sealed class HerdRunner(FreedomModel model, Steps steps, Batch batch, TestPlan[] plans, PlanDraws[] results)
{
    /// <summary>A set of plans is the bits of one number.</summary>
    public const int MostPlans = 64;

    private readonly Course[] courses = Array.ConvertAll(plans, _ => new Course(steps, batch));
    private readonly Dictionary<ulong, Totals> totalsByPlans = [];
    private readonly Misses misses = new(batch, model.InfectedAnimals);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int herd, HerdExposure[] years)
    {
        ReadOnlySpan<Course> distinct = CoursesOf(herd, years.Length);
        for (int step = 0; step < steps.YearOf.Length; step++)
        {
            HerdExposure year = years[steps.YearOf[step]];
            double entry = year.Animals == 0 ? 0 : year.Introduction;
            entry = year.Opening == Opening.AfterBreakdown ? HerdInfection.Prior(model.AfterBreakdown, entry) : entry;
            double carry = step > 0 && year.Opening == Opening.Carried ? 1 - entry : 0;
            int workedFor = 0;
            foreach (Course course in distinct)
            {
                Testing testing = course.Testing[steps.YearOf[step]];
                if (workedFor == 0 || (testing.Tests > 0 && testing.Tests != workedFor))
                {
                    misses.Work(herd, step, year, workedFor = Math.Max(1, testing.Tests));
                }

                course.Step(step, carry, entry, misses, batch.Due(testing, herd + step));
            }
        }

        foreach (Course course in results[0].Herds.Count > 0 ? distinct : [])
        {
            for (ulong left = course.Plans; left != 0; left &= left - 1)
            {
                results[BitOperations.TrailingZeroCount(left)].AddToHerd(herd, course.Sums);
            }
        }
    }

    /// <summary>Adds what it has followed to the results. Only one runner may do so at a time.</summary>
    public void AddTotals()
    {
        foreach ((ulong sharing, Totals totals) in totalsByPlans)
        {
            for (ulong left = sharing; left != 0; left &= left - 1)
            {
                PlanDraws plan = results[BitOperations.TrailingZeroCount(left)];
                Add(totals.Detected, plan.Detected);
                Add(totals.Latent, plan.Latent);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Row[] years, double[][] to)
    {
        for (int year = 0; year < years.Length; year++)
        {
            Span<double> lanes = years[year].Lanes, total = to[year].AsSpan(batch.First, batch.Count);
            for (int lane = 0; lane < total.Length; lane++)
            {
                total[lane] += lanes[lane];
            }
        }
    }

    private ReadOnlySpan<Course> CoursesOf(int herd, int years)
    {
        int count = 0;
        for (int plan = 0; plan < plans.Length; plan++)
        {
            Course next = courses[count];
            next.Plans = 0;
            for (int year = 0; year < years; year++)
            {
                next.Testing[year] = plans[plan](herd, year);
            }

            int twin = 0;
            while (!courses[twin].Testing.AsSpan().SequenceEqual(next.Testing))
            {
                twin++;
            }

            courses[twin].Plans |= 1UL << plan;
            count += twin == count ? 1 : 0;
        }

        foreach (Course course in courses.AsSpan(0, count))
        {
            course.Begin(totalsByPlans.GetValueOrDefault(course.Plans) ?? (totalsByPlans[course.Plans] = new Totals(Years(), Years())));
        }

        return courses.AsSpan(0, count);
    }

    private Row[] Years() => [.. Enumerable.Range(0, steps.Reported).Select(_ => batch.NewRow())];
}
