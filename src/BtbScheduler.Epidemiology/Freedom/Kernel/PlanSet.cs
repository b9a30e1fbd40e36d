using System.Numerics;

namespace BtbScheduler.Epidemiology.Freedom.Kernel;

/// <summary>Some of a run's plans, by their indexes. The default is empty.</summary>
/// <param name="Bits">One bit for each plan, the lowest for plan 0.</param>
internal readonly record struct PlanSet(ulong Bits)
{
    /// <summary>The most plans that can be run together, since each needs a bit.</summary>
    public const int Capacity = 64;

    public bool IsEmpty => Bits == 0;

    public bool IsSingle => BitOperations.IsPow2(Bits);

    /// <summary>The lowest index in the set.</summary>
    public int First => BitOperations.TrailingZeroCount(Bits);

    public static PlanSet Of(int plan) => new(1UL << plan);

    public PlanSet With(int plan) => new(Bits | (1UL << plan));

    public PlanSet WithoutFirst() => new(Bits & (Bits - 1));
}
