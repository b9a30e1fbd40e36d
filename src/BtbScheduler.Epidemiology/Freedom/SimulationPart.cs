using BtbScheduler.Epidemiology.Freedom.Kernel;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>
/// Has each task run by <see cref="SimulationPart.Run"/>, wherever it likes, and gives the results in the same order.
/// </summary>
public delegate IEnumerable<byte[]> PartRunner(IEnumerable<byte[]> tasks, CancellationToken cancellation);

/// <summary>Runs some of a simulation's herds for another process, which must be of the same version.</summary>
/// <remarks>The parts add up to exactly the sums of a run in one process.</remarks>
public static class SimulationPart
{
    /// <summary>Runs a task that a <see cref="PartRunner"/> was given, and returns its results as bytes.</summary>
    public static byte[] Run(byte[] task, CancellationToken cancellation = default)
    {
        PartTask part = PartTask.Unpack(task);
        PlanDraws[] results = Array.ConvertAll(part.Plans, _ => new PlanDraws(
            part.Timeline.ReportedYears,
            part.Draws.Iterations,
            part.Herds.Length,
            part.Detail
        ));
        foreach (IterationBatch batch in part.Draws.Batches())
        {
            var runner = new HerdRunner(part.Model, part.Timeline, batch, part.Plans, results);
            for (int slot = 0; slot < part.Herds.Length; slot++)
            {
                cancellation.ThrowIfCancellationRequested();
                runner.Follow(part.Herds[slot], slot, part.Years[slot]);
            }

            runner.AddTotals();
        }

        return PackedBytes.Pack(writer =>
        {
            foreach (PlanDraws result in results)
            {
                result.Write(writer);
            }
        });
    }

    /// <summary>Adds what <see cref="Run"/> returned to each plan's results.</summary>
    /// <param name="packed">The part's results.</param>
    /// <param name="herds">The part's herds, by their indexes within the whole run.</param>
    /// <param name="results">The whole run's results.</param>
    internal static void AddResults(byte[] packed, int[] herds, PlanDraws[] results)
    {
        using BinaryReader reader = PackedBytes.Unpack(packed);
        foreach (PlanDraws result in results)
        {
            result.AddPart(reader, herds);
        }
    }
}
