using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Optimising;

/// <summary>Each herd's score under each interval. Herds are independent and keep their draws, so any plan's is a sum of these.</summary>
internal sealed class ScoreTable
{
    public const int Levels = 6;

    /// <summary>Only special units are tested every 3 months, so that is scored where a rule set gives it, and is no level.</summary>
    private const int Quarterly = 3;

    /// <summary>A total has this many bits, which leaves a double exact in thirds of a test.</summary>
    private const int Bits = 44;

    private readonly Score[] scores;
    private readonly Lazy<Score[]> quarterly;
    private readonly double effortUnits,
        latentUnits;

    public ScoreTable(Replay replay, Measure measure)
    {
        ModelSettings model = replay.Settings.Model;
        TestPlan[] plans =
        [
            .. Intervals.Select(interval => Testing.Every(interval.Months)).Select(all => (TestPlan)((_, _) => all)),
        ];
        Trial[] trials = [.. replay.Run(model, plans, byHerd: true)];
        Trial annual = trials[LevelOf(12)];
        double[] tests =
        [
            .. replay.Past.Herds.Select(
                (_, herd) => measure.Of(annual.EffortIn(annual.Years.Length - 1, [herd]), model.Costs)
            ),
        ];
        (Herds, effortUnits, latentUnits) = (
            tests.Length,
            UnitsFor(tests.Sum()),
            UnitsFor(trials[0].Draws.LatentMean.Mean)
        );
        scores = new Score[Herds * Levels];
        for (int at = 0; at < scores.Length; at++)
        {
            (int herd, int level) = Math.DivRem(at, Levels);
            scores[at] = ScoreOf(herd, Intervals[level].Months, trials[level]);
        }

        quarterly = new(() =>
        {
            Trial trial = replay.Run(model, [(_, _) => Testing.Every(Quarterly)], byHerd: true).Single();
            return [.. Enumerable.Range(0, Herds).Select(herd => ScoreOf(herd, Quarterly, trial))];
        });

        Score ScoreOf(int herd, int months, Trial trial) =>
            new(
                EffortOf(months == 0 ? 0 : tests[herd] * 12 / months),
                (long)Math.Round(trial.Draws.Herds[herd].LatentMean * latentUnits)
            );
    }

    /// <summary>By level, from the least testing to the most.</summary>
    public static IReadOnlyList<TestInterval> Intervals { get; } =
    [.. TestInterval.All.Where(each => each.Months != Quarterly).Reverse()];

    public int Herds { get; }

    public ReadOnlySpan<Score> this[int herd] => scores.AsSpan(herd * Levels, Levels);

    /// <summary>Three-monthly testing lies one above the highest level.</summary>
    public static int LevelOf(int months) =>
        months switch
        {
            0 => 0,
            Quarterly => Levels,
            _ => Levels - 1 - (months / 12),
        };

    public Score Of(int herd, int months) => months == Quarterly ? quarterly.Value[herd] : this[herd][LevelOf(months)];

    public Score Sum(int[] months) =>
        months.Select((given, herd) => Of(herd, given)).Aggregate((sum, score) => sum + score);

    public long EffortOf(double amount) => (long)Math.Round(amount * effortUnits);

    public TradeOff Read(Score score) => new(score.Effort / effortUnits, score.Latent / latentUnits);

    private static double UnitsFor(double total) => total > 0 ? 12 * Math.ScaleB(1, Bits - Math.ILogB(total)) : 1;
}
