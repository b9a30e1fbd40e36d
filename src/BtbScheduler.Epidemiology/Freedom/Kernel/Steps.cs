namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>The years that a run goes through, burn-in included.</summary>
/// <param name="YearOf">For each step, the year whose data it has.</param>
/// <param name="FirstReported">The steps before it are left out of the results.</param>
internal sealed record Steps(int[] YearOf, int FirstReported)
{
    public int Reported => YearOf.Length - FirstReported;
}
