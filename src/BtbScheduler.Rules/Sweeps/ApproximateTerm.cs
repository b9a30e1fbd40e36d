using System.Numerics;
using System.Runtime.InteropServices;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>A numeric term for all herds at once, in floating point.</summary>
/// <remarks>NaN stands for anything that needs exact arithmetic.</remarks>
internal sealed class ApproximateTerm(Term term, SweepValues sweep, bool useAssumptions)
{
    /// <summary>A divisor this small may be a 0 that rounding has missed.</summary>
    private const double NearZero = 1e-6;

    private readonly ApproximateTerm[] parts =
    [
        .. term.Parts.Select(part => new ApproximateTerm(part, sweep, useAssumptions)),
    ];
    private readonly int[] axes = sweep.AxesOf(term.Names);
    private readonly bool readsFacts = term.Names.Any(sweep.IsFact);
    private readonly double[] values = new double[sweep.Herds + Vector<double>.Count];
    private int[]? calculatedAt;

    /// <summary>The term's value for each herd, and then some spare entries that fill the last vector.</summary>
    public double[] Values()
    {
        bool hasMoved = sweep.RecordPosition(axes, ref calculatedAt);
        if (!hasMoved)
        {
            return values;
        }

        if (!readsFacts)
        {
            Array.Fill(values, EvaluateOne(0));
        }
        else if (term is Arithmetic arithmetic)
        {
            Calculate(arithmetic.Operator[0]);
        }
        else
        {
            for (int herd = 0; herd < sweep.Herds; herd++)
            {
                values[herd] = EvaluateOne(herd);
            }
        }

        return values;
    }

    private static Span<Vector<double>> Lanes(double[] all) => MemoryMarshal.Cast<double, Vector<double>>(all.AsSpan());

    /// <summary>Combines the values of the term's two parts, for several herds at a time.</summary>
    private void Calculate(char operation)
    {
        Span<Vector<double>> left = Lanes(parts[0].Values());
        Span<Vector<double>> right = Lanes(parts[1].Values());
        Span<Vector<double>> result = Lanes(values);
        for (int vector = 0; vector < result.Length; vector++)
        {
            result[vector] = operation switch
            {
                '+' => left[vector] + right[vector],
                '-' => left[vector] - right[vector],
                '*' => left[vector] * right[vector],
                _ => Vector.ConditionalSelect(
                    Vector.GreaterThan(Vector.Abs(right[vector]), Vector.Create(NearZero)),
                    left[vector] / right[vector],
                    Vector.Create(double.NaN)
                ),
            };
        }
    }

    private double EvaluateOne(int herd) =>
        term.Evaluate(name => sweep.ValueOf(name, herd, useAssumptions)).ToDouble() ?? double.NaN;
}
