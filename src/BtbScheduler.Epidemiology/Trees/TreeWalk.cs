using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Epidemiology.Trees;

/// <summary>Sums a component's limbs for one set of inputs. A limb is one path from the root to an outcome.</summary>
/// <param name="component">The tree.</param>
/// <param name="cappedPlaces">Gains each infection node at which a high risk would make a probability above 1.</param>
internal sealed class TreeWalk(Component component, ISet<string> cappedPlaces)
{
    /// <summary>Shares such as thirds are written rounded, so they may miss 100% by this much.</summary>
    private const double ShareTolerance = 1.001e-3;

    private const double RoundingError = 1e-12;

    /// <summary>The branch that is being followed at each node.</summary>
    private readonly int[] limb = new int[component.Nodes.Count];
    private double[] inputs = [];

    /// <summary>Returns a value that lies from 0 to a most, less any excess that is only from rounding.</summary>
    /// <exception cref="TreeException">The value lies outside that range.</exception>
    public static double Checked(double value, double most, string place)
    {
        if (value >= 0 && value <= most * (1 + RoundingError) && double.IsFinite(value))
        {
            return Math.Min(value, most);
        }

        throw OutOfRange(value, most, place);
    }

    /// <summary>The chance that a year finds at least one infected unit.</summary>
    public double Sensitivity(double[] values)
    {
        inputs = values;
        double oneUnit = Math.Min(1, PositiveFrom(depth: 0, risk: 1));
        return Chances.AtLeastOnce(oneUnit, Amount(component.Units, component.Place));
    }

    private static TreeException OutOfRange(double value, double most, string place)
    {
        string found = double.IsFinite(value) ? $"{value:G4}" : "a division by 0";
        string wanted = most == 1 ? "a probability, from 0 to 1 or a percentage such as 95%" : "a number from 0 up";
        return new TreeException($"{place}: a value here comes to {found}. It must be {wanted}.");
    }

    private double Amount(Formula formula, string place) => Checked(formula.Of(inputs, limb), double.MaxValue, place);

    private double Chance(Formula formula, string place) => Checked(formula.Of(inputs, limb), 1, place);

    /// <summary>The chance of a positive outcome, for a unit that has come as far as a node.</summary>
    /// <param name="depth">The node's index.</param>
    /// <param name="risk">The product of the unit's adjusted risks since the last infection node.</param>
    private double PositiveFrom(int depth, double risk)
    {
        if (depth == limb.Length)
        {
            return 1;
        }

        return component.Nodes[depth] switch
        {
            CategoryNode node => PositiveFromCategory(node, depth, risk),
            InfectionNode node => PositiveFromInfection(node, depth, risk),
            DetectionNode node => Chance(node.Probability, node.Place) * PositiveFrom(depth + 1, risk),
            TreeNode other => throw new TreeException($"{other.Place}: this is no kind of node."),
        };
    }

    private double PositiveFromInfection(InfectionNode node, int depth, double risk)
    {
        double infected = risk * Chance(node.Prevalence, node.Place);
        double found = PositiveFrom(depth + 1, risk: 1);
        if (infected > 1 + RoundingError)
        {
            cappedPlaces.Add(node.Place);
        }

        if (node.Animals is not null)
        {
            found = Chances.AtLeastOnce(found, Amount(node.Animals, node.Place));
        }

        return Math.Min(1, infected) * found;
    }

    private double PositiveFromCategory(CategoryNode node, int depth, double risk)
    {
        int count = node.Branches.Count;
        Span<double> shares = stackalloc double[count];
        Span<double> surveyed = stackalloc double[count];
        Span<double> risks = stackalloc double[count];
        bool hasSurveyedShares = node.Branches[0].Surveyed is not null;
        FillShares(shares, node, branch => branch.Share, "shares");
        Func<Branch, Formula?> surveyedOf = hasSurveyedShares ? branch => branch.Surveyed : branch => branch.Share;
        FillShares(surveyed, node, surveyedOf, "surveyed shares");

        double meanRisk = 0;
        for (int branch = 0; branch < count; branch++)
        {
            risks[branch] = node.Branches[branch].Risk is { } relative ? Amount(relative, node.Place) : 1;
            meanRisk += shares[branch] * risks[branch];
        }

        if (meanRisk <= 0)
        {
            throw new TreeException($"{node.Place}: no branch with a share has any risk. Give one a risk above 0.");
        }

        double positive = 0;
        for (int branch = 0; branch < count; branch++)
        {
            limb[depth] = branch;
            double adjustedRisk = risk * risks[branch] / meanRisk;
            positive += surveyed[branch] * PositiveFrom(depth + 1, adjustedRisk);
        }

        return positive;
    }

    /// <summary>Gives each branch its share, so that they add up to 1. One with no formula takes the rest.</summary>
    private void FillShares(Span<double> shares, CategoryNode node, Func<Branch, Formula?> shareOf, string what)
    {
        double sum = 0;
        int? takesRest = null;
        for (int branch = 0; branch < shares.Length; branch++)
        {
            if (shareOf(node.Branches[branch]) is { } formula)
            {
                shares[branch] = Chance(formula, node.Place);
                sum += shares[branch];
            }
            else
            {
                shares[branch] = 0;
                takesRest = branch;
            }
        }

        if (takesRest is { } rest && sum < 1)
        {
            shares[rest] = 1 - sum;
            sum = 1;
        }

        if (Math.Abs(sum - 1) > ShareTolerance)
        {
            throw new TreeException(
                $"{node.Place}: the {what} add up to {sum:0.###%}. Make them 100%, or give one of them as 'rest'."
            );
        }

        for (int branch = 0; branch < shares.Length; branch++)
        {
            shares[branch] /= sum;
        }
    }
}
