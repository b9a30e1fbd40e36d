using System.Numerics;

namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>The sum of some herds' figures in a <see cref="ScoreTable"/>, in its whole units.</summary>
/// <remarks>A herd's figures are its effort, and then its latent infection in each of the table's runs.</remarks>
internal sealed class Totals(int runs)
{
    private readonly long[] figures = new long[1 + runs];

    public ReadOnlySpan<long> Figures => figures;

    public long Effort => figures[0];

    /// <summary>The latent infection of each run.</summary>
    public ReadOnlySpan<long> Latent => figures.AsSpan(1);

    /// <summary>Adds each figure to the sum at the same index, several at a time.</summary>
    public static void AddUp(Span<long> sums, ReadOnlySpan<long> figures)
    {
        int index = 0;
        for (; index + Vector<long>.Count <= sums.Length; index += Vector<long>.Count)
        {
            (new Vector<long>(sums[index..]) + new Vector<long>(figures[index..])).CopyTo(sums[index..]);
        }

        for (; index < sums.Length; index++)
        {
            sums[index] += figures[index];
        }
    }

    /// <summary>The mean of some figures' latent infection over the runs, with a weight for each run.</summary>
    public static double WeightedLatent(ReadOnlySpan<long> figures, double[] weights)
    {
        double latent = 0;
        for (int run = 0; run < weights.Length; run++)
        {
            latent += weights[run] * figures[1 + run];
        }

        return latent;
    }

    public void Add(ReadOnlySpan<long> herd) => AddUp(figures, herd);

    public void Subtract(ReadOnlySpan<long> herd)
    {
        for (int index = 0; index < figures.Length; index++)
        {
            figures[index] -= herd[index];
        }
    }

    public Totals Copy()
    {
        var copy = new Totals(runs);
        copy.Add(figures);
        return copy;
    }
}
