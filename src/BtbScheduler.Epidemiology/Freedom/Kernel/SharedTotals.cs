namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>The totals of a batch, kept for each set of plans that has tested some herd alike.</summary>
/// <remarks>Such a herd is added once, to the set's totals. Those are later added to each plan of the set.</remarks>
internal sealed class SharedTotals(int reportedYears, IterationBatch batch)
{
    /// <summary>Many plans can share herds in more ways than there is memory for.</summary>
    private const int MostSets = 2 * PlanSet.Capacity;

    private readonly Dictionary<ulong, YearlyTotals> totalsBySet = [];

    /// <summary>The totals of the herds that just these plans test alike. They start at zero.</summary>
    public YearlyTotals Of(PlanSet plans)
    {
        if (!totalsBySet.TryGetValue(plans.Bits, out YearlyTotals? totals))
        {
            totals = YearlyTotals.Zeros(reportedYears, batch);
            totalsBySet[plans.Bits] = totals;
        }

        return totals;
    }

    /// <summary>Frees memory if there are too many sets. Call it only between herds.</summary>
    public void LimitMemory()
    {
        if (totalsBySet.Count > MostSets)
        {
            SplitByPlan();
        }
    }

    /// <summary>Adds each plan's totals to its results, at this batch's iterations.</summary>
    public void AddTo(PlanDraws[] results)
    {
        SplitByPlan();
        foreach ((ulong bits, YearlyTotals totals) in totalsBySet)
        {
            PlanDraws result = results[new PlanSet(bits).First];
            for (int year = 0; year < reportedYears; year++)
            {
                totals.Detected[year].AddTo(result.Detected[year].AsSpan(batch.FirstIteration, batch.Iterations));
                totals.Latent[year].AddTo(result.Latent[year].AsSpan(batch.FirstIteration, batch.Iterations));
            }
        }
    }

    /// <summary>Adds the totals that plans share to each plan's own, so that only sets of one remain.</summary>
    private void SplitByPlan()
    {
        PlanSet[] sharedSets = [.. totalsBySet.Keys.Select(bits => new PlanSet(bits)).Where(set => !set.IsSingle)];
        foreach (PlanSet set in sharedSets)
        {
            YearlyTotals shared = totalsBySet[set.Bits];
            totalsBySet.Remove(set.Bits);
            for (PlanSet rest = set; !rest.IsEmpty; rest = rest.WithoutFirst())
            {
                shared.AddTo(Of(PlanSet.Of(rest.First)));
            }
        }
    }
}
