using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;

namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>Runs of the model in which all herds have one interval, with each herd's own results.</summary>
internal sealed class HerdTrials
{
    private readonly Replay replay;
    private readonly Stress?[] stresses;

    /// <summary>For each interval in months, and each run, every herd's mean latent infection.</summary>
    private readonly Dictionary<int, List<double[]>> latentByMonths = [];

    private HerdTrials(Replay replay, Stress?[] stresses)
    {
        this.replay = replay;
        this.stresses = stresses;
        bool[] lengths = replay.Settings.LongRunYears > 0 ? [false, true] : [false];
        Runs = [.. stresses.SelectMany(stress => lengths.Select(isLong => new ModelRun(stress, isLong)))];
    }

    /// <summary>The model as assumed and then under each stress, each with its short run before its long one.</summary>
    public IReadOnlyList<ModelRun> Runs { get; }

    public int Herds => replay.Past.Herds.Count;

    /// <summary>What it takes to test each herd once in the last year.</summary>
    public double[] EffortOfOneTest { get; private set; } = [];

    /// <param name="replay">The years and the model.</param>
    /// <param name="measure">What effort is counted in.</param>
    /// <param name="intervals">In months, with 12 among them.</param>
    /// <param name="stresses">Further models to run.</param>
    public static HerdTrials Run(Replay replay, Measure measure, int[] intervals, IEnumerable<Stress> stresses)
    {
        var trials = new HerdTrials(replay, [null, .. stresses]);
        SimulatedPlan annual = trials.Simulate(intervals)[Array.IndexOf(intervals, 12)];
        int lastYear = annual.Years.Length - 1;
        trials.EffortOfOneTest =
        [
            .. Enumerable
                .Range(0, trials.Herds)
                .Select(herd => measure.Of(annual.EffortIn(lastYear, [herd]), annual.Costs)),
        ];
        return trials;
    }

    /// <summary>Each herd's mean latent infection. An interval that has not been run yet is run now.</summary>
    public double[] LatentOf(int months, int run)
    {
        if (!latentByMonths.ContainsKey(months))
        {
            Simulate([months]);
        }

        return latentByMonths[months][run];
    }

    private static TestPlan TestingAllEvery(int months)
    {
        var testing = Testing.Every(months);
        return (_, _) => testing;
    }

    private static double[] LatentByHerd(PlanDraws draws) => [.. draws.Herds.Select(herd => herd.LatentMean)];

    /// <returns>Each interval's trial under the model as it is assumed.</returns>
    private SimulatedPlan[] Simulate(int[] intervals)
    {
        TestPlan[] plans = Array.ConvertAll(intervals, TestingAllEvery);
        ModelSettings model = replay.Settings.Model;
        SimulatedPlan[] asAssumed = [];
        foreach (Stress? stress in stresses)
        {
            SimulatedPlan[] trials = replay.Run(stress?.On(model) ?? model, plans, byHerd: true);
            foreach ((int months, SimulatedPlan trial) in intervals.Zip(trials))
            {
                Keep(months, trial);
            }

            if (stress is null)
            {
                asAssumed = trials;
            }
        }

        return asAssumed;
    }

    private void Keep(int months, SimulatedPlan trial)
    {
        latentByMonths.TryAdd(months, []);
        latentByMonths[months].Add(LatentByHerd(trial.Draws));
        if (trial.LongRun is { } longRun)
        {
            latentByMonths[months].Add(LatentByHerd(longRun.Reported));
        }
    }
}
