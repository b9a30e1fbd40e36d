using BtbScheduler.Planning.Optimising.Scoring;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>What a unit of latent infection is worth in effort, in each run of the model.</summary>
internal sealed class Prices(double price, double[] weights)
{
    /// <summary>The price of a unit in every run at once.</summary>
    public double InAll => price;

    /// <summary>Each run's share of that.</summary>
    public double[] Weights => weights;

    /// <summary>The effort of some figures, plus their latent infection at these prices.</summary>
    public double CostOf(ReadOnlySpan<long> figures) => figures[0] + (price * Totals.WeightedLatent(figures, weights));

    /// <summary>The same price in all, with a share of it moved to one run.</summary>
    public Prices MovedTo(int run, double share)
    {
        double[] moved = Array.ConvertAll(weights, weight => weight * (1 - share));
        moved[run] += share;
        return new Prices(price, moved);
    }
}
