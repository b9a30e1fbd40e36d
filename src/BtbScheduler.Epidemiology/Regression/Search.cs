using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Finds the top of a smooth function of a few numbers.</summary>
public static class Search
{
    private const double Tolerance = 1e-12;

    public static double[] Maximum(Func<double[], double> height, double[] start)
    {
        IObjectiveFunction depth = ObjectiveFunction.Value(point => -height([.. point]));
        MinimizationResult deepest = NelderMeadSimplex.Minimum(depth, CreateVector.Dense(start), Tolerance);
        return deepest.MinimizingPoint.ToArray();
    }
}
