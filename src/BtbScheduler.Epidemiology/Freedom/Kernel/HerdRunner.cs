using System.Numerics;
using System.Runtime.CompilerServices;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Follows herds through one batch of iterations, on one thread. Plans that treat a herd alike share its work.</summary>
internal sealed class HerdRunner(FreedomModel model, Steps steps, Batch batch, TestPlan[] plans, PlanDraws[] results)
{
    /// <summary>A set of plans is the bits of one number.</summary>
    public const int MostPlans = 64;

    /// <summary>Many plans can share herds in more ways than there is memory for.</summary>
    private const int MostTotals = 2 * MostPlans;

    private readonly Course[] courses = Array.ConvertAll(plans, _ => new Course(steps, batch));
    private readonly Dictionary<ulong, Totals> totalsByPlans = [];
    private readonly Misses misses = new(batch, model.InfectedAnimals);

    /// <param name="herd">Its place among all herds, which its draws hang on.</param>
    /// <param name="slot">Its place in the plans and the results.</param>
    /// <param name="years">Its figures.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int herd, int slot, HerdExposure[] years)
    {
        if (totalsByPlans.Count > MostTotals)
        {
            Unshare();
        }

        ReadOnlySpan<Course> distinct = CoursesOf(slot, years.Length);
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
                results[BitOperations.TrailingZeroCount(left)].AddToHerd(slot, course.Sums, course.LatentByYear);
            }
        }
    }

    /// <summary>Adds what it has followed to the results. Only one runner may do so at a time.</summary>
    public void AddTotals()
    {
        Unshare();
        foreach ((ulong plan, Totals totals) in totalsByPlans)
        {
            PlanDraws draws = results[BitOperations.TrailingZeroCount(plan)];
            for (int year = 0; year < steps.Reported; year++)
            {
                totals.Detected[year].AddTo(draws.Detected[year].AsSpan(batch.First, batch.Count));
                totals.Latent[year].AddTo(draws.Latent[year].AsSpan(batch.First, batch.Count));
            }
        }
    }

    /// <summary>Leaves one set of totals for each plan by itself.</summary>
    private void Unshare()
    {
        foreach (
            (ulong sharing, Totals totals) in totalsByPlans.Where(each => !BitOperations.IsPow2(each.Key)).ToArray()
        )
        {
            totalsByPlans.Remove(sharing);
            for (ulong left = sharing; left != 0; left &= left - 1)
            {
                Totals own = TotalsOf(1UL << BitOperations.TrailingZeroCount(left));
                for (int year = 0; year < steps.Reported; year++)
                {
                    totals.Detected[year].AddTo(own.Detected[year].Lanes);
                    totals.Latent[year].AddTo(own.Latent[year].Lanes);
                }
            }
        }
    }

    private Totals TotalsOf(ulong sharing) =>
        totalsByPlans.GetValueOrDefault(sharing) ?? (totalsByPlans[sharing] = new Totals(Years(), Years()));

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
            course.Begin(TotalsOf(course.Plans));
        }

        return courses.AsSpan(0, count);
    }

    private Row[] Years() => [.. Enumerable.Range(0, steps.Reported).Select(_ => batch.NewRow())];
}
