using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Optimising;

/// <summary>Each herd's score under each interval. Herds are independent and keep their draws, so any plan's is a sum of these.</summary>
internal sealed class ScoreTable
{
    public const int Levels = 6;

    /// <summary>A total has this many bits, which leaves a double exact in thirds of a test.</summary>
    private const int Bits = 44;

    private readonly Score[] scores;
    private readonly double effortUnits, latentUnits;

    public ScoreTable(Replay replay, Measure measure)
    {
        ModelSettings model = replay.Settings.Model;
        TestPlan[] plans = [.. Intervals.Select(interval => Testing.Every(interval.Months)).Select(all => (TestPlan)((_, _) => all))];
        Trial[] trials = [.. replay.Run(model, plans, byHerd: true)];
        Trial annual = trials[LevelOf(12)];
        double[] tests =
            [.. replay.Past.Herds.Select((_, herd) => measure.Of(annual.EffortIn(annual.Years.Length - 1, [herd]), model.Costs))];
        (Herds, effortUnits, latentUnits) = (tests.Length, UnitsFor(tests.Sum()), UnitsFor(trials[0].Draws.LatentMean.Mean));
        scores = new Score[Herds * Levels];
        for (int at = 0; at < scores.Length; at++)
        {
            (int herd, int level) = Math.DivRem(at, Levels);
            double effort = level == 0 ? 0 : tests[herd] * 12 / Intervals[level].Months;
            scores[at] = new Score(EffortOf(effort), (long)Math.Round(trials[level].Draws.Herds[herd].LatentMean * latentUnits));
        }
    }

    /// <summary>By level, from the least testing to the most.</summary>
    public static IReadOnlyList<TestInterval> Intervals { get; } = [.. TestInterval.All.Reverse()];

    public int Herds { get; }

    public ReadOnlySpan<Score> this[int herd] => scores.AsSpan(herd * Levels, Levels);

    public static int LevelOf(int months) => months == 0 ? 0 : Levels - 1 - (months / 12);

    public Score Sum(int[] months) => months.Select((given, herd) => this[herd][LevelOf(given)]).Aggregate((sum, score) => sum + score);

    public long EffortOf(double amount) => (long)Math.Round(amount * effortUnits);

    public TradeOff Read(Score score) => new(score.Effort / effortUnits, score.Latent / latentUnits);

    private static double UnitsFor(double total) => total > 0 ? 12 * Math.ScaleB(1, Bits - Math.ILogB(total)) : 1;
}
