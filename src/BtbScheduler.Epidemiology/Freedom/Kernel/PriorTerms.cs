using System.Runtime.CompilerServices;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>How a year's prior follows from last year's posterior: prior = posterior · Carried + Added.</summary>
/// <remarks>
/// In most years this is <see cref="HerdInfection.Prior"/>, since post + intro − post · intro is the same as
/// post · (1 − intro) + intro.
/// </remarks>
internal readonly record struct PriorTerms(double Carried, double Added)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PriorTerms Of(FreedomModel model, HerdExposure year, bool isFirstStep)
    {
        double introduction = year.Animals == 0 ? 0 : year.Introduction;
        if (year.Opening == Opening.AfterBreakdown)
        {
            return new PriorTerms(Carried: 0, Added: HerdInfection.Prior(model.AfterBreakdown, introduction));
        }

        // Nothing is carried into the first step, where the posteriors in memory are still those of the herd before.
        bool carriesOver = year.Opening == Opening.Carried && !isFirstStep;
        return new PriorTerms(Carried: carriesOver ? 1 - introduction : 0, Added: introduction);
    }
}
