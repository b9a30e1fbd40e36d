using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>A number of animals, each with the same chance of having had a wrong result.</summary>
public readonly record struct WrongResults(int Among, double Chance)
{
    public double Expected => Among * Chance;

    /// <summary>The chance that these are more than the others.</summary>
    public double Exceed(WrongResults others)
    {
        // The others' count is summed over ten deviations on each side of its mean, and ten counts more.
        double reach = 10 + (10 * Math.Sqrt(others.Expected));
        int first = (int)Math.Max(0, others.Expected - reach);
        int last = (int)Math.Min(others.Among, others.Expected + reach);
        double total = 0;
        foreach (int count in Enumerable.Range(first, last - first + 1))
        {
            double othersAreSoMany = Chances.Exactly(count, others.Among, others.Chance);
            double theseAreMore = Chances.AtLeast(count + 1, Among, Chance);
            total += othersAreSoMany * theseAreMore;
        }

        return total;
    }
}

/// <summary>What each test would have got wrong in a herd, at one estimate of its prevalence.</summary>
public sealed record TwoTestErrors(
    string Basis,
    Estimate Prevalence,
    WrongResults SkinMissed,
    WrongResults GammaMissed,
    WrongResults SkinFalse,
    WrongResults GammaFalse
);

/// <summary>A herd that had the skin test and gamma-interferon side by side (van Dijk 2013).</summary>
public sealed record TwiceTested(string Name, int Tested, int SkinPositive, int GammaPositive, int Confirmed)
{
    /// <summary>The herds of that paper's Table 1.</summary>
    /// <remarks>East Sussex's one case was found at slaughter before the test, and the paper counts it too.</remarks>
    public static IReadOnlyList<TwiceTested> Published { get; } =
    [new("Yewdall", 450, 1, 89, 5), new("Higher Burrow", 430, 14, 86, 16), new("East Sussex", 600, 4, 107, 1)];

    /// <summary>The errors at the paper's three estimates of prevalence, and at a half.</summary>
    /// <remarks>The estimate from the skin test's misses needs more confirmed animals than skin reactors.</remarks>
    public IEnumerable<TwoTestErrors> Errors(TestDraws skin, TestDraws gamma)
    {
        (string Basis, Estimate? Prevalence)[] estimates =
        [
            ("confirmed", Estimate.Exactly((double)Confirmed / Tested)),
            ("skin_misses", PrevalenceFromSkinMisses(skin)),
            ("gamma_reactors", gamma.PrevalenceFromReactors(new((double)GammaPositive / Tested))),
            ("half", Estimate.Exactly(0.5)),
        ];
        return estimates
            .Where(each => each.Prevalence is not null)
            .Select(each => ErrorsAt(each.Basis, each.Prevalence!.Value, skin, gamma));
    }

    public TwoTestErrors ErrorsAt(string basis, Estimate prevalence, TestDraws skin, TestDraws gamma)
    {
        var at = new Probability(prevalence.Mean);
        return new TwoTestErrors(
            basis,
            prevalence,
            Wrong(Tested - SkinPositive, skin.NegativePredictiveValue(at)),
            Wrong(Tested - GammaPositive, gamma.NegativePredictiveValue(at)),
            Wrong(SkinPositive, skin.PositivePredictiveValue(at)),
            Wrong(GammaPositive, gamma.PositivePredictiveValue(at))
        );

        static WrongResults Wrong(int among, Estimate? right) => new(among, Math.Clamp(1 - (right?.Mean ?? 1), 0, 1));
    }

    private Estimate? PrevalenceFromSkinMisses(TestDraws skin)
    {
        if (Confirmed <= SkinPositive)
        {
            return null;
        }

        int missed = Confirmed - SkinPositive;
        int passed = Tested - SkinPositive;
        return skin.PrevalenceFromMisses(new Probability((double)missed / passed));
    }
}
