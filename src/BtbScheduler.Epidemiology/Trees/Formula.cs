namespace BtbScheduler.Epidemiology.Trees;

/// <summary>A figure of a scenario tree, which may hang on the inputs and on the branches taken so far.</summary>
public abstract record Formula
{
    /// <param name="inputs">The value of each of <see cref="ScenarioTree.Inputs"/>.</param>
    /// <param name="limb">For each earlier node that branches, the branch taken.</param>
    internal abstract double Of(double[] inputs, int[] limb);
}

/// <summary>A constant, times some inputs and divided by others, which are given by their places.</summary>
public sealed record Product(double Constant, IReadOnlyList<int> Times, IReadOnlyList<int> Over) : Formula
{
    public static Product Of(double constant) => new(constant, [], []);

    internal override double Of(double[] inputs, int[] limb)
    {
        double value = Constant;
        for (int factor = 0; factor < Times.Count; factor++)
        {
            value *= inputs[Times[factor]];
        }

        for (int divisor = 0; divisor < Over.Count; divisor++)
        {
            value /= inputs[Over[divisor]];
        }

        return value;
    }
}

/// <summary>One formula for each branch of an earlier node.</summary>
public sealed record ByBranch(int Node, IReadOnlyList<Formula> Branches) : Formula
{
    internal override double Of(double[] inputs, int[] limb) => Branches[limb[Node]].Of(inputs, limb);
}
