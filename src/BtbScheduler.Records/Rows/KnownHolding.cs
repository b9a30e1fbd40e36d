using System.Numerics;
using System.Runtime.CompilerServices;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Records.Rows;

/// <summary>
/// A holding that the records of animals or batches name. There is one instance for each id, and the store knows it by
/// its number.
/// </summary>
internal sealed class KnownHolding(int number, HoldingId id)
{
    public const int KindsOfSign = 12;

    private SignCounts counts;

    public int Number { get; } = number;

    public HoldingId Id { get; } = id;

    /// <summary>
    /// How many records show each sign of what the holding is, such as a birth there. They are counted so that a
    /// cancelled record takes its signs with it.
    /// </summary>
    public Span<int> Counts => counts;

    /// <summary>The signs that at least one record shows.</summary>
    public HoldingSigns Signs
    {
        get
        {
            int signs = 0;
            for (int sign = 0; sign < KindsOfSign; sign++)
            {
                if (counts[sign] > 0)
                {
                    signs |= 1 << sign;
                }
            }

            return (HoldingSigns)signs;
        }
    }

    /// <summary>
    /// The holding's <see cref="Place.Description"/> when the stored ledgers were worked out; null if no cattle were
    /// traced through it.
    /// </summary>
    public string? TracedAs { get; set; }

    /// <summary>The holding's place in the ledgers. It is set while animals are being traced.</summary>
    public Place? Place { get; set; }

    /// <summary>Whether the store has the holding as it is now.</summary>
    public bool IsSaved { get; set; }

    /// <summary>Adds one record's signs to the counts, or takes them away.</summary>
    /// <param name="signs">What one record shows.</param>
    /// <param name="weight">1 for a record that is entered, and -1 for one that is taken out.</param>
    public void CountSigns(HoldingSigns signs, int weight)
    {
        // Each turn counts the lowest bit that is set, and then clears it.
        for (int remaining = (int)signs; remaining != 0; remaining &= remaining - 1)
        {
            counts[BitOperations.TrailingZeroCount(remaining)] += weight;
        }

        IsSaved = false;
    }

    public override string ToString() => Id.Text;

    [InlineArray(KindsOfSign)]
    private struct SignCounts
    {
        private int first;
    }
}
