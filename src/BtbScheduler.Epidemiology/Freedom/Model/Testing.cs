namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>How one herd is tested in one year under a plan.</summary>
public delegate Testing TestPlan(int herd, int year);

/// <summary>A year's herd tests. The default is none.</summary>
/// <param name="Tests">How many there are, in a year in which the herd is due.</param>
/// <param name="Cycle">It is due in one of so many years, and the iterations take each of them in turn.</param>
public readonly record struct Testing(int Tests, int Cycle)
{
    /// <summary>The number of tests in 12 years, in which thirds and quarters add up exactly.</summary>
    internal double InTwelveYears => Tests == 0 ? 0 : 12.0 * Tests / Cycle;

    /// <summary>Tests that are known to fall in the year.</summary>
    public static Testing Times(int tests) => tests == 0 ? default : new(tests, 1);

    /// <param name="months">0 for never, 3, 6, or whole years.</param>
    public static Testing Every(int months) =>
        months switch
        {
            0 => default,
            3 or 6 => Times(12 / months),
            > 0 when months % 12 == 0 => new(1, months / 12),
            _ => throw new ArgumentException(
                "A plan gives every herd 0, 3, 6 or a multiple of 12 months.",
                nameof(months)
            ),
        };
}
