using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>
/// Each herd's score under each interval. Herds are independent and keep their draws, so any plan's is a sum of these.
/// </summary>
internal sealed class ScoreTable
{
    /// <summary>
    /// The number of <see cref="Intervals"/>. Level 0 is exempt, and each level above has more testing.
    /// </summary>
    public const int Levels = 6;

    /// <summary>
    /// Only special units are tested every 3 months, so that is scored where a rule set gives it, and is no level.
    /// </summary>
    private const int Quarterly = 3;

    /// <summary>A total has this many bits, which leaves a double exact in thirds of a test.</summary>
    private const int Bits = 44;

    private readonly Score[] scores;
    private readonly Lazy<Score[]> quarterly;
    private readonly double effortUnits;
    private readonly double latentUnits;

    private ScoreTable(Score[] scores, Lazy<Score[]> quarterly, double effortUnits, double latentUnits)
    {
        this.scores = scores;
        this.quarterly = quarterly;
        this.effortUnits = effortUnits;
        this.latentUnits = latentUnits;
        Herds = scores.Length / Levels;
    }

    /// <summary>The interval of each level, from the least testing to the most.</summary>
    public static IReadOnlyList<TestInterval> Intervals { get; } =
    [.. TestInterval.All.Where(each => each.Months != Quarterly).Reverse()];

    public int Herds { get; }

    /// <summary>A herd's score at each level.</summary>
    public ReadOnlySpan<Score> this[int herd] => scores.AsSpan(herd * Levels, Levels);

    /// <summary>Runs the model once for each level, with every herd tested at that level.</summary>
    public static ScoreTable Simulate(Replay replay, Measure measure)
    {
        ModelSettings model = replay.Settings.Model;
        TestPlan[] plans = [.. Intervals.Select(interval => TestingAllEvery(interval.Months))];
        SimulatedPlan[] trials = [.. replay.Run(model, plans, byHerd: true)];

        SimulatedPlan annual = trials[LevelOf(12)];
        int lastYear = annual.Years.Length - 1;
        int herds = replay.Past.Herds.Count;
        double[] effortOfOneTest =
        [
            .. Enumerable.Range(0, herds).Select(herd => measure.Of(annual.EffortIn(lastYear, [herd]), model.Costs)),
        ];
        double effortUnits = UnitsFor(effortOfOneTest.Sum());
        double latentUnits = UnitsFor(trials[0].Draws.LatentMean.Mean);

        var scores = new Score[herds * Levels];
        for (int herd = 0; herd < herds; herd++)
        {
            for (int level = 0; level < Levels; level++)
            {
                scores[(herd * Levels) + level] = ScoreOf(herd, Intervals[level].Months, trials[level]);
            }
        }

        return new ScoreTable(scores, new Lazy<Score[]>(SimulateQuarterly), effortUnits, latentUnits);

        Score[] SimulateQuarterly()
        {
            SimulatedPlan trial = replay.Run(model, [TestingAllEvery(Quarterly)], byHerd: true).Single();
            return [.. Enumerable.Range(0, herds).Select(herd => ScoreOf(herd, Quarterly, trial))];
        }

        Score ScoreOf(int herd, int months, SimulatedPlan trial)
        {
            double yearlyEffort = months == 0 ? 0 : effortOfOneTest[herd] * 12 / months;
            double latent = trial.Draws.Herds[herd].LatentMean;
            return new Score(InUnits(yearlyEffort, effortUnits), InUnits(latent, latentUnits));
        }
    }

    /// <summary>The level of an interval. Three-monthly testing lies one above the highest level.</summary>
    public static int LevelOf(int months) =>
        months switch
        {
            0 => 0,
            Quarterly => Levels,
            _ => Levels - 1 - (months / 12),
        };

    public Score Of(int herd, int months) => months == Quarterly ? quarterly.Value[herd] : this[herd][LevelOf(months)];

    /// <summary>The score of a plan, from each herd's interval.</summary>
    public Score Sum(int[] months) =>
        months.Select((given, herd) => Of(herd, given)).Aggregate((sum, score) => sum + score);

    /// <summary>An amount of effort in the table's units.</summary>
    public long EffortOf(double amount) => InUnits(amount, effortUnits);

    /// <summary>A score in the measure's own units, and in herds.</summary>
    public TradeOff Read(Score score) => new(score.Effort / effortUnits, score.Latent / latentUnits);

    private static TestPlan TestingAllEvery(int months)
    {
        var testing = Testing.Every(months);
        return (_, _) => testing;
    }

    private static long InUnits(double amount, double units) => (long)Math.Round(amount * units);

    /// <summary>
    /// How many units to count in 1, so that a total has about <see cref="Bits"/> bits and divides by 12.
    /// </summary>
    private static double UnitsFor(double total) => total > 0 ? 12 * Math.ScaleB(1, Bits - Math.ILogB(total)) : 1;
}
