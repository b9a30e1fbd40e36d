using BtbScheduler.Planning.DueDates;

namespace BtbScheduler.Planning.Turns;

/// <summary>
/// A parish's herds of one interval that have no test on record, and the years in which they are due.
/// </summary>
/// <param name="Herds">At least one.</param>
/// <param name="Order">Its place in a fixed, shuffled row of parishes.</param>
/// <param name="Cycle">The interval in years, at least 1.</param>
/// <param name="Phase">
/// The remainder of those years when divided by the cycle, so that it is the same whichever year is planned.
/// </param>
internal sealed record Turn(HerdPlan[] Herds, UInt128 Order, int Cycle, int Phase)
{
    public bool FallsIn(int year) => year % Cycle == Phase;
}
