using BtbScheduler.Epidemiology.Freedom.Kernel;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>All that another process needs to run some of a simulation's herds.</summary>
/// <param name="Model">Only the assumptions that the kernel reads are sent. The rest are in the draws.</param>
/// <param name="Timeline">The run's steps.</param>
/// <param name="Draws">The run's random values.</param>
/// <param name="Detail">How much is to be kept of each herd.</param>
/// <param name="Plans">They take a herd's slot, which is its index within this part.</param>
/// <param name="Herds">For each slot, the herd's index within the whole run.</param>
/// <param name="Years">For each slot, the herd's figures.</param>
internal sealed record PartTask(
    FreedomModel Model,
    Timeline Timeline,
    SimulationDraws Draws,
    HerdDetail Detail,
    TestPlan[] Plans,
    int[] Herds,
    HerdExposure[][] Years
)
{
    /// <summary>Reads what <see cref="Pack"/> wrote.</summary>
    public static PartTask Unpack(byte[] bytes)
    {
        using BinaryReader reader = PackedBytes.Unpack(bytes);
        var model = new FreedomModel
        {
            InfectedAnimals = (InfectedAnimals)reader.ReadInt32(),
            AfterBreakdown = new Probability(reader.ReadDouble()),
        };
        var timeline = new Timeline(YearOfStep: reader.ReadAll<int>(), FirstReportedStep: reader.ReadInt32());
        var draws = new SimulationDraws(
            TestSensitivities: reader.ReadAll<double>(),
            SlaughterSensitivities: reader.ReadAll<double>(),
            PrevalenceQuantiles: reader.ReadAll<double>(),
            Seed: reader.ReadInt32()
        );
        int planCount = reader.ReadInt32();
        var detail = (HerdDetail)reader.ReadInt32();
        int[] herds = reader.ReadAll<int>();
        var years = new HerdExposure[herds.Length][];
        var tests = new Testing[herds.Length][];
        for (int slot = 0; slot < herds.Length; slot++)
        {
            years[slot] = reader.ReadAll<HerdExposure>();
            tests[slot] = reader.ReadAll<Testing>();
        }

        TestPlan[] plans = [.. Enumerable.Range(0, planCount).Select(PlanAt)];
        return new PartTask(model, timeline, draws, detail, plans, herds, years);

        TestPlan PlanAt(int plan) => (slot, year) => tests[slot][(year * planCount) + plan];
    }

    public byte[] Pack() => PackedBytes.Pack(Write);

    private void Write(BinaryWriter writer)
    {
        writer.Write((int)Model.InfectedAnimals);
        writer.Write(Model.AfterBreakdown.Value);
        writer.WriteAll<int>(Timeline.YearOfStep);
        writer.Write(Timeline.FirstReportedStep);
        writer.WriteAll<double>(Draws.TestSensitivities);
        writer.WriteAll<double>(Draws.SlaughterSensitivities);
        writer.WriteAll<double>(Draws.PrevalenceQuantiles);
        writer.Write(Draws.Seed);
        writer.Write(Plans.Length);
        writer.Write((int)Detail);
        writer.WriteAll<int>(Herds);
        for (int slot = 0; slot < Herds.Length; slot++)
        {
            writer.WriteAll<HerdExposure>(Years[slot]);
            writer.WriteAll<Testing>(TestsOf(slot));
        }
    }

    /// <summary>One herd's tests by year, and within a year by plan.</summary>
    private Testing[] TestsOf(int slot)
    {
        int years = Years[slot].Length;
        var tests = new Testing[years * Plans.Length];
        for (int year = 0; year < years; year++)
        {
            for (int plan = 0; plan < Plans.Length; plan++)
            {
                tests[(year * Plans.Length) + plan] = Plans[plan](slot, year);
            }
        }

        return tests;
    }
}
