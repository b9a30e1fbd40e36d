namespace BtbScheduler.Planning.Synthetic;

/// <summary>All that the paper's rule sets ask of a herd.</summary>
/// <param name="Size">The same on every 1 January.</param>
/// <param name="Slaughtered">In all seven years.</param>
/// <param name="Imports">Whether it takes high-risk animals in over three of them.</param>
internal readonly record struct HerdKind(int Size, int Slaughtered, bool Imports)
{
    public const int Years = 7;

    /// <summary>One that all four rule sets exempt.</summary>
    public static HerdKind Exempt { get; } = new(1, Years, Imports: false);

    /// <summary>Tests a year under each of Table 6's rule sets, written out apart from the rule files so as to check them.</summary>
    public double Improved => Count(Under(25), Imports && Under(50)) / 4.0;

    public double Similar => Count(Under(25) || (Imports && Under(40))) / 4.0;

    public double Lower1 => Count(Under(12.5) || (Imports && Under(25))) / 4.0;

    public double Lower2 =>
        (Count(Under(5), Imports, Size > 100) - Count(100L * Slaughtered > 25L * Years * Size)) switch
        {
            <= 0 => 0,
            var points => Math.Pow(2, points - 3),
        };

    /// <summary>The side that it lies on of each threshold.</summary>
    public (bool Imports, int Band, bool Large, double Lower2) Class =>
        (Imports, Count(Under(5), Under(12.5), Under(25), Under(40), Under(50)), Size > 100, Lower2);

    public bool Under(double percent) => 100.0 * Slaughtered < percent * Years * Size;

    public static int Count(params ReadOnlySpan<bool> truths) => truths.Count(true);
}
