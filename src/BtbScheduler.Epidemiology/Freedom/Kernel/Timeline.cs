namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>The steps that a run takes each herd through: the burn-in years, and then the real ones.</summary>
/// <param name="YearOfStep">For each step, the year whose data it uses.</param>
/// <param name="FirstReportedStep">The steps before this one are left out of the results.</param>
internal sealed record Timeline(int[] YearOfStep, int FirstReportedStep)
{
    /// <summary>The number of real years, whether they are reported or discarded.</summary>
    public int RealYears => YearOfStep[^1] + 1;

    public int ReportedYears => YearOfStep.Length - FirstReportedStep;

    /// <summary>Puts the model's burn-in years first. They use the first and second year's data in turn.</summary>
    public static Timeline Of(FreedomModel model, int realYears)
    {
        int yearsRepeated = Math.Min(2, realYears);
        IEnumerable<int> burnIn = Enumerable.Range(0, model.BurnInYears).Select(step => step % yearsRepeated);
        IEnumerable<int> real = Enumerable.Range(0, realYears);
        return new Timeline([.. burnIn, .. real], model.BurnInYears + model.DiscardYears);
    }
}
