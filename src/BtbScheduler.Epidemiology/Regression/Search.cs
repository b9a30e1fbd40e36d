using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Finds the top of a smooth function of a few numbers.</summary>
public static class Search
{
    public static double[] Maximum(Func<double[], double> height, double[] start) =>
        NelderMeadSimplex
            .Minimum(ObjectiveFunction.Value(point => -height([.. point])), CreateVector.Dense(start), 1e-12)
            .MinimizingPoint.ToArray();
}
