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

    /// <summary>
    /// Tests a year under each of Table 6's rule sets, written out apart from the rule files so as to check them.
    /// </summary>
    public double Improved => Count(SlaughtersUnder(25), Imports && SlaughtersUnder(50)) / 4.0;

    public double Similar => Count(SlaughtersUnder(25) || (Imports && SlaughtersUnder(40))) / 4.0;

    public double Lower1 => Count(SlaughtersUnder(12.5) || (Imports && SlaughtersUnder(25))) / 4.0;

    public double Lower2
    {
        get
        {
            int points = Count(SlaughtersUnder(5), Imports, IsLarge) - Count(SlaughtersOver(25));

            // One point means a test every four years, and each further point halves the interval.
            return points <= 0 ? 0 : Math.Pow(2, points - 3);
        }
    }

    public HerdClass Class =>
        new(
            Imports,
            Count(
                SlaughtersUnder(5),
                SlaughtersUnder(12.5),
                SlaughtersUnder(25),
                SlaughtersUnder(40),
                SlaughtersUnder(50)
            ),
            IsLarge,
            Lower2
        );

    private bool IsLarge => Size > 100;

    /// <summary>Whether it slaughters less than a percentage of its size a year.</summary>
    public bool SlaughtersUnder(double percent) => 100.0 * Slaughtered < percent * Years * Size;

    /// <summary>Counts the conditions that are true.</summary>
    public static int Count(params ReadOnlySpan<bool> truths) => truths.Count(true);

    private bool SlaughtersOver(long percent) => 100L * Slaughtered > percent * Years * Size;
}
