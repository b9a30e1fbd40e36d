namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Results that are summed over herds, for each reported year and iteration.</summary>
/// <param name="Detected">The sums of prior − posterior.</param>
/// <param name="Latent">The sums of the posterior.</param>
internal sealed record YearlyTotals(IterationValues[] Detected, IterationValues[] Latent)
{
    public static YearlyTotals Zeros(int years, IterationBatch batch)
    {
        return new YearlyTotals(NewYears(), NewYears());

        IterationValues[] NewYears() => [.. Enumerable.Range(0, years).Select(_ => batch.NewZeros())];
    }

    public void AddTo(YearlyTotals other)
    {
        for (int year = 0; year < Detected.Length; year++)
        {
            Detected[year].AddTo(other.Detected[year].Lanes);
            Latent[year].AddTo(other.Latent[year].Lanes);
        }
    }
}
