using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>A number of animals, each with the same chance of having had a wrong result.</summary>
public readonly record struct WrongResults(int Among, double Chance)
{
    public double Expected => Among * Chance;

    /// <summary>The chance that these are more than the others.</summary>
    public double Exceed(WrongResults others)
    {
        (int among, double chance, double reach) = (Among, Chance, 10 + (10 * Math.Sqrt(others.Expected)));
        (int first, int last) = (
            (int)Math.Max(0, others.Expected - reach),
            (int)Math.Min(others.Among, others.Expected + reach)
        );
        return Enumerable
            .Range(first, last - first + 1)
            .Sum(count =>
                Chances.Exactly(count, others.Among, others.Chance) * Chances.AtLeast(count + 1, among, chance)
            );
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
    /// <summary>Its Table 1. East Sussex's one case was found at slaughter before the test, and the paper counts it too.</summary>
    public static IReadOnlyList<TwiceTested> Published { get; } =
    [new("Yewdall", 450, 1, 89, 5), new("Higher Burrow", 430, 14, 86, 16), new("East Sussex", 600, 4, 107, 1)];

    /// <summary>At the paper's three estimates of prevalence, and at a half. One needs more confirmed than skin reactors.</summary>
    public IEnumerable<TwoTestErrors> Errors(TestDraws skin, TestDraws gamma)
    {
        (string Basis, Estimate? Prevalence)[] estimates =
        [
            ("confirmed", Estimate.Exactly((double)Confirmed / Tested)),
            (
                "skin_misses",
                Confirmed > SkinPositive
                    ? skin.PrevalenceFromMisses(new((double)(Confirmed - SkinPositive) / (Tested - SkinPositive)))
                    : null
            ),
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
}
