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
    private readonly Vector<double>[] atSlaughter = batch.NewRow(), atTest = batch.NewRow(), atBoth = batch.NewRow();
    private readonly double[] infected = new double[batch.Blocks];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int herd, HerdExposure[] years)
    {
        ReadOnlySpan<Course> distinct = CoursesOf(herd, years.Length);
        for (int step = 0; step < steps.YearOf.Length; step++)
        {
            HerdExposure year = years[steps.YearOf[step]];
            Draw(herd, step, year);
            double entry = year.Opening == Opening.AfterBreakdown
                ? HerdInfection.Prior(model.AfterBreakdown, year.Introduction)
                : year.Introduction;
            double carry = step > 0 && year.Opening == Opening.Carried ? 1 - entry : 0;
            foreach (Course course in distinct)
            {
                course.Step(step, carry, entry, Miss(course.Testing[steps.YearOf[step]], herd + step));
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
    private void Add(Vector<double>[][] years, double[][] to)
    {
        for (int year = 0; year < years.Length; year++)
        {
            Span<double> lanes = Batch.Lanes(years[year]), total = to[year].AsSpan(batch.First, batch.Count);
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
            course.Begin(totalsByPlans.GetValueOrDefault(course.Plans) ?? (totalsByPlans[course.Plans] = new Totals(steps, batch)));
        }

        return courses.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(int herd, int step, HerdExposure year)
    {
        batch.DrawPrevalence(herd, step, infected);
        foreach (ref double block in infected.AsSpan())
        {
            block = year.Animals == 0 ? 0 : HerdInfection.Infected(year.Animals, block, model.InfectedAnimals);
        }

        Rows.Miss(infected, year.ShareSlaughtered, batch.Slaughter, atSlaughter);
        Rows.Miss(infected, (double)year.Tested / Math.Max(1, year.Animals), batch.Test, atTest);
    }

    private Vector<double>[] Miss(Testing testing, int turn)
    {
        Vector<double>[] miss = atSlaughter;
        for (int test = 0; test < testing.Tests; test++, miss = atBoth)
        {
            Rows.AddTest(miss, atTest, testing.Cycle == 1 ? batch.Used : batch.Due(testing.Cycle, turn % testing.Cycle), atBoth);
        }

        return miss;
    }

    /// <summary>A row for each reported year, summed over herds.</summary>
    private sealed class Totals(Steps steps, Batch batch)
    {
        public Vector<double>[][] Detected { get; } = [.. Enumerable.Range(0, steps.Reported).Select(_ => batch.NewRow())];

        public Vector<double>[][] Latent { get; } = [.. Enumerable.Range(0, steps.Reported).Select(_ => batch.NewRow())];
    }

    /// <summary>One way of testing the herd in hand, and the plans that test it so.</summary>
    private sealed class Course(Steps steps, Batch batch)
    {
        private readonly Vector<double>[] posterior = batch.NewRow();
        private Totals? totals;

        public Testing[] Testing { get; } = new Testing[steps.YearOf[^1] + 1];

        public ulong Plans { get; set; }

        /// <summary>Summed over the iterations.</summary>
        public HerdOutcome Sums { get; private set; }

        public void Begin(Totals shared) => (totals, Sums) = (shared, default);

        public void Step(int step, double carry, double entry, Vector<double>[] miss)
        {
            int year = step - steps.FirstReported;
            if (year < 0)
            {
                Rows.Update(posterior, carry, entry, miss);
                return;
            }

            (double found, double left) = Rows.Update(posterior, carry, entry, miss, batch.Used, totals!.Detected[year], totals.Latent[year]);
            Sums = new HerdOutcome(Sums.Detected + found, left, Sums.LatentMean + (left / steps.Reported));
        }
    }
}
