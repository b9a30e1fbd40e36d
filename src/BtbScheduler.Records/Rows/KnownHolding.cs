using System.Numerics;
using System.Runtime.CompilerServices;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Records.Rows;

/// <summary>An id that animals' or batches' records name. There is one instance for each, and the store knows it by its number.</summary>
internal sealed class KnownHolding(int number, HoldingId id)
{
    public const int KindsOfSign = 12;

    private SignCounts counts;

    public int Number { get; } = number;

    public HoldingId Id { get; } = id;

    /// <summary>How many records show each sign. They are counted so that a cancelled record takes its signs with it.</summary>
    public Span<int> Counts => counts;

    public Signs Signs
    {
        get
        {
            int signs = 0;
            for (int sign = 0; sign < KindsOfSign; sign++)
            {
                signs |= counts[sign] > 0 ? 1 << sign : 0;
            }

            return (Signs)signs;
        }
    }

    /// <summary>The <see cref="Place.Description"/> that the stored ledgers rest on; null if no animal was traced through it.</summary>
    public string? TracedAs { get; set; }

    /// <summary>Set while animals are being traced.</summary>
    public Place? Place { get; set; }

    public bool IsSaved { get; set; }

    /// <param name="signs">What one record shows.</param>
    /// <param name="weight">1 for a record that is entered, and -1 for one that is taken out.</param>
    public void Count(Signs signs, int weight)
    {
        for (int left = (int)signs; left != 0; left &= left - 1)
        {
            counts[BitOperations.TrailingZeroCount(left)] += weight;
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
