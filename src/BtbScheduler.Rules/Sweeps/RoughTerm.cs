using System.Numerics;
using System.Runtime.InteropServices;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>A numeric term for all herds at once, in floating point. NaN stands for anything that needs exact arithmetic.</summary>
internal sealed class RoughTerm(Term term, Bindings bindings, bool assuming)
{
    /// <summary>A divisor this small may be a 0 that rounding has missed.</summary>
    private const double NearZero = 1e-6;

    private readonly RoughTerm[] parts = [.. term.Parts.Select(part => new RoughTerm(part, bindings, assuming))];
    private readonly int[] axes = bindings.AxesOf(term.Names);
    private readonly bool readsFacts = term.Names.Any(bindings.IsFact);
    private readonly double[] values = new double[bindings.Herds + Vector<double>.Count];
    private int[]? workedAt;

    /// <summary>By herd, with some to spare for the last vector.</summary>
    public double[] Values()
    {
        if (bindings.Unmoved(axes, ref workedAt))
        {
            return values;
        }

        if (!readsFacts)
        {
            Array.Fill(values, Exact(0));
        }
        else if (term is Arithmetic { Operator: [var sign] })
        {
            Span<Vector<double>> left = Lanes(parts[0].Values()),
                right = Lanes(parts[1].Values()),
                result = Lanes(values);
            for (int at = 0; at < result.Length; at++)
            {
                result[at] = sign switch
                {
                    '+' => left[at] + right[at],
                    '-' => left[at] - right[at],
                    '*' => left[at] * right[at],
                    _ => Vector.ConditionalSelect(
                        Vector.GreaterThan(Vector.Abs(right[at]), Vector.Create(NearZero)),
                        left[at] / right[at],
                        Vector.Create(double.NaN)
                    ),
                };
            }
        }
        else
        {
            for (int herd = 0; herd < bindings.Herds; herd++)
            {
                values[herd] = Exact(herd);
            }
        }

        return values;
    }

    private static Span<Vector<double>> Lanes(double[] all) => MemoryMarshal.Cast<double, Vector<double>>(all.AsSpan());

    private double Exact(int herd) =>
        term.Evaluate(name => bindings.ValueOf(name, herd, assuming)).ToDouble() ?? double.NaN;
}
