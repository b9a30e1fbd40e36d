using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Epidemiology.Trees;

/// <summary>Sums a component's limbs for one set of inputs.</summary>
/// <param name="component">The tree.</param>
/// <param name="capped">Told of each infection node at which a high risk would have made a probability above 1.</param>
internal sealed class TreeWalk(Component component, Action<string> capped)
{
    /// <summary>Shares such as thirds are written rounded.</summary>
    private const double Slack = 1.001e-3;

    private readonly int[] limb = new int[component.Nodes.Count];
    private double[] inputs = [];

    public static double Checked(double value, double most, string place) =>
        value >= 0 && value <= most * (1 + 1e-12) && double.IsFinite(value)
            ? Math.Min(value, most)
            : throw new TreeException(
                $"{place}: a value here comes to {(double.IsFinite(value) ? $"{value:G4}" : "a division by 0")}. "
                    + $"It must be {(most == 1 ? "a probability, from 0 to 1 or a percentage such as 95%" : "a number from 0 up")}."
            );

    /// <summary>The chance that a year finds at least one infected unit.</summary>
    public double Sensitivity(double[] values)
    {
        inputs = values;
        return Chances.AtLeastOnce(Math.Min(1, From(0, risk: 1)), Amount(component.Units, component.Place));
    }

    private double Amount(Formula formula, string place) => Checked(formula.Of(inputs, limb), double.MaxValue, place);

    private double Chance(Formula formula, string place) => Checked(formula.Of(inputs, limb), 1, place);

    /// <summary>The chance of a positive outcome, for a unit that has come as far as a node.</summary>
    private double From(int at, double risk) =>
        at == limb.Length
            ? 1
            : component.Nodes[at] switch
            {
                CategoryNode node => Divide(node, at, risk),
                InfectionNode node => Infect(node, at, risk),
                DetectionNode node => Chance(node.Probability, node.Place) * From(at + 1, risk),
                var other => throw new TreeException($"{other.Place}: this is no kind of node."),
            };

    private double Infect(InfectionNode node, int at, double risk)
    {
        double infected = risk * Chance(node.Prevalence, node.Place),
            found = From(at + 1, risk: 1);
        if (infected > 1 + 1e-12)
        {
            capped(node.Place);
        }

        return Math.Min(1, infected)
            * (node.Animals is null ? found : Chances.AtLeastOnce(found, Amount(node.Animals, node.Place)));
    }

    private double Divide(CategoryNode node, int at, double risk)
    {
        int count = node.Branches.Count;
        Span<double> shares = stackalloc double[count],
            surveyed = stackalloc double[count],
            risks = stackalloc double[count];
        Fill(shares, node, branch => branch.Share, "shares");
        Fill(
            surveyed,
            node,
            node.Branches[0].Surveyed is null ? branch => branch.Share : branch => branch.Surveyed,
            "surveyed shares"
        );
        double meanRisk = 0,
            sum = 0;
        for (int branch = 0; branch < count; branch++)
        {
            risks[branch] = node.Branches[branch].Risk is { } relative ? Amount(relative, node.Place) : 1;
            meanRisk += shares[branch] * risks[branch];
        }

        for (limb[at] = 0; limb[at] < count; limb[at]++)
        {
            sum +=
                surveyed[limb[at]]
                * From(
                    at + 1,
                    meanRisk > 0
                        ? risk * risks[limb[at]] / meanRisk
                        : throw new TreeException(
                            $"{node.Place}: no branch with a share has any risk. Give one a risk above 0."
                        )
                );
        }

        return sum;
    }

    private void Fill(Span<double> shares, CategoryNode node, Func<Branch, Formula?> shareOf, string what)
    {
        (double sum, int rest) = (0, -1);
        for (int branch = 0; branch < shares.Length; branch++)
        {
            sum += shares[branch] = shareOf(node.Branches[branch]) is { } share ? Chance(share, node.Place) : 0;
            rest = shareOf(node.Branches[branch]) is null ? branch : rest;
        }

        if (rest >= 0 && sum < 1)
        {
            (shares[rest], sum) = (1 - sum, 1);
        }

        foreach (ref double share in shares)
        {
            share /=
                Math.Abs(sum - 1) <= Slack
                    ? sum
                    : throw new TreeException(
                        $"{node.Place}: the {what} add up to {sum:0.###%}. Make them 100%, or give one of them as 'rest'."
                    );
        }
    }
}
