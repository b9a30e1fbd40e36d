using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>
/// Each herd's figures under each interval. Herds are independent and keep their draws, so any plan's are a sum of
/// these.
/// </summary>
/// <remarks>
/// Each run has units of its own, in which the baseline leaves the same amount as in the first run. So the run that is
/// worst for a plan is simply the one with its largest total.
/// </remarks>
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

    private readonly HerdTrials trials;
    private readonly double effortUnits;
    private readonly double[] latentUnits;

    /// <summary>For each level, and then for three-monthly testing, the figures of herd after herd.</summary>
    private readonly long[]?[] figuresByLevel = new long[Levels + 1][];

    private ScoreTable(HerdTrials trials, double effortUnits, double[] latentUnits)
    {
        this.trials = trials;
        this.effortUnits = effortUnits;
        this.latentUnits = latentUnits;
        Baseline = NewTotals();
    }

    /// <summary>The interval of each level, from the least testing to the most.</summary>
    public static IReadOnlyList<TestInterval> Intervals { get; } =
    [.. TestInterval.All.Where(each => each.Months != Quarterly).Reverse()];

    /// <summary>The first is the short run of the model as it is assumed.</summary>
    public IReadOnlyList<ModelRun> Runs => trials.Runs;

    public int Herds => trials.Herds;

    /// <summary>How many figures a herd has at one level.</summary>
    public int Width => 1 + latentUnits.Length;

    public Totals Baseline { get; private set; }

    /// <summary>Runs the model once for each level and stress, with every herd tested at that level.</summary>
    /// <param name="replay">The years and the model.</param>
    /// <param name="measure">What effort is counted in.</param>
    /// <param name="baseline">Each herd's interval under the baseline.</param>
    /// <param name="stresses">Those under which the limit must also hold.</param>
    public static ScoreTable Simulate(Replay replay, Measure measure, int[] baseline, IEnumerable<Stress> stresses)
    {
        var trials = HerdTrials.Run(replay, measure, [.. Intervals.Select(each => each.Months)], stresses);
        double firstUnits = UnitsFor(trials.LatentOf(months: 0, run: 0).Sum());
        double firstBaseline = BaselineIn(run: 0);
        double[] latentUnits = new double[trials.Runs.Count];
        for (int run = 0; run < latentUnits.Length; run++)
        {
            double ownBaseline = BaselineIn(run);
            bool canBeScaled = firstBaseline > 0 && ownBaseline > 0;
            latentUnits[run] = canBeScaled ? firstUnits * (firstBaseline / ownBaseline) : firstUnits;
        }

        var table = new ScoreTable(trials, UnitsFor(trials.EffortOfOneTest.Sum()), latentUnits);
        for (int level = 0; level < Levels; level++)
        {
            table.figuresByLevel[level] = table.FiguresAt(Intervals[level].Months);
        }

        table.Baseline = table.Sum(baseline);
        return table;

        double BaselineIn(int run) => baseline.Select((months, herd) => trials.LatentOf(months, run)[herd]).Sum();
    }

    /// <summary>The level of an interval. Three-monthly testing lies one above the highest level.</summary>
    public static int LevelOf(int months) =>
        months switch
        {
            0 => 0,
            Quarterly => Levels,
            _ => Levels - 1 - (months / 12),
        };

    /// <summary>A herd's effort at a level, and then its latent infection in each run.</summary>
    public ReadOnlySpan<long> At(int herd, int level)
    {
        long[] figures = figuresByLevel[level] ??= FiguresAt(Quarterly);
        return figures.AsSpan(herd * Width, Width);
    }

    public Totals NewTotals() => new(latentUnits.Length);

    /// <summary>Adds up a plan, from each herd's interval.</summary>
    public Totals Sum(int[] months)
    {
        Totals totals = NewTotals();
        for (int herd = 0; herd < months.Length; herd++)
        {
            totals.Add(At(herd, LevelOf(months[herd])));
        }

        return totals;
    }

    public Score ScoreOf(Totals totals)
    {
        int run = WorstRunFor(totals);
        return new Score(totals.Effort, Baseline.Latent[0] + ExcessIn(run, totals));
    }

    /// <summary>The run in which a plan does worst against the baseline.</summary>
    public int WorstRunFor(Totals totals)
    {
        int worst = 0;
        for (int run = 1; run < latentUnits.Length; run++)
        {
            if (ExcessIn(run, totals) > ExcessIn(worst, totals))
            {
                worst = run;
            }
        }

        return worst;
    }

    /// <summary>How much more latent infection a plan leaves in one run than the baseline does.</summary>
    public long ExcessIn(int run, Totals totals) => totals.Latent[run] - Baseline.Latent[run];

    /// <summary>An amount of effort in the table's units.</summary>
    public long EffortOf(double amount) => InUnits(amount, effortUnits);

    /// <summary>An effort in the measure's own units.</summary>
    public double ReadEffort(long effort) => effort / effortUnits;

    /// <summary>The latent infection of one run, in herds.</summary>
    public double ReadLatent(long latent, int run) => latent / latentUnits[run];

    /// <summary>A plan's figures in the measure's own units, and in herds.</summary>
    public TradeOff Read(Totals totals) => Read(ScoreOf(totals), run => totals.Latent[run]);

    /// <param name="score">Gives the effort, and the latent infection of the worst run.</param>
    /// <param name="latentIn">Gives that of any one run.</param>
    public TradeOff Read(Score score, Func<int, long> latentIn)
    {
        bool hasLongRun = Runs is [_, { IsLong: true }, ..];
        return new TradeOff(ReadEffort(score.Effort), ReadLatent(latentIn(0), run: 0))
        {
            LatentLongRun = hasLongRun ? ReadLatent(latentIn(1), run: 1) : null,
            WorstRatio = Baseline.Latent[0] > 0 ? (double)score.Latent / Baseline.Latent[0] : null,
        };
    }

    private static long InUnits(double amount, double units) => (long)Math.Round(amount * units);

    /// <summary>
    /// How many units to count in 1, so that a total has about <see cref="Bits"/> bits and divides by 12.
    /// </summary>
    private static double UnitsFor(double total) => total > 0 ? 12 * Math.ScaleB(1, Bits - Math.ILogB(total)) : 1;

    private long[] FiguresAt(int months)
    {
        long[] figures = new long[Herds * Width];
        for (int herd = 0; herd < Herds; herd++)
        {
            double yearlyEffort = months == 0 ? 0 : trials.EffortOfOneTest[herd] * 12 / months;
            figures[herd * Width] = InUnits(yearlyEffort, effortUnits);
            for (int run = 0; run < latentUnits.Length; run++)
            {
                figures[(herd * Width) + 1 + run] = InUnits(trials.LatentOf(months, run)[herd], latentUnits[run]);
            }
        }

        return figures;
    }
}
