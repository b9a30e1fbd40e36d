using System.IO.Compression;
using System.Runtime.InteropServices;
using BtbScheduler.Epidemiology.Freedom.Kernel;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>Has each task run by <see cref="SimulationPart.Run"/>, wherever it likes, and gives the results in the same order.</summary>
public delegate IEnumerable<byte[]> PartRunner(IEnumerable<byte[]> tasks, CancellationToken cancellation);

/// <summary>
/// Some of a simulation's herds as bytes, for another process of the same version to run. It gives the very sums of a whole run.
/// </summary>
public static class SimulationPart
{
    public static byte[] Run(byte[] task, CancellationToken cancellation = default)
    {
        using BinaryReader reader = Unpack(task);
        var model = new FreedomModel
        {
            InfectedAnimals = (InfectedAnimals)reader.ReadInt32(),
            AfterBreakdown = new Probability(reader.ReadDouble()),
        };
        var steps = new Steps(reader.ReadAll<int>(), reader.ReadInt32());
        var draws = new Draws(
            reader.ReadAll<double>(),
            reader.ReadAll<double>(),
            reader.ReadAll<double>(),
            reader.ReadInt32()
        );
        (int plans, HerdDetail detail, int[] herds) = (
            reader.ReadInt32(),
            (HerdDetail)reader.ReadInt32(),
            reader.ReadAll<int>()
        );
        (HerdExposure[] Years, Testing[] Tests)[] own = Array.ConvertAll(herds, _ =>
            (reader.ReadAll<HerdExposure>(), reader.ReadAll<Testing>())
        );
        PlanDraws[] results =
        [
            .. Enumerable
                .Range(0, plans)
                .Select(_ => new PlanDraws(steps.Reported, draws.Iterations, herds.Length, detail)),
        ];
        TestPlan[] testing =
        [
            .. Enumerable
                .Range(0, plans)
                .Select(plan => (TestPlan)((slot, year) => own[slot].Tests[(year * plans) + plan])),
        ];
        foreach (Batch batch in draws.Batches())
        {
            var runner = new HerdRunner(model, steps, batch, testing, results);
            for (int slot = 0; slot < herds.Length; slot++)
            {
                cancellation.ThrowIfCancellationRequested();
                runner.Follow(herds[slot], slot, own[slot].Years);
            }

            runner.AddTotals();
        }

        return Pack(writer => Array.ForEach(results, result => result.Write(writer)));
    }

    internal static byte[] Task(
        FreedomModel model,
        Steps steps,
        Draws draws,
        HerdDetail detail,
        TestPlan[] plans,
        int[] herds,
        IReadOnlyList<HerdExposure[]> all
    ) =>
        Pack(writer =>
        {
            writer.Write((int)model.InfectedAnimals);
            writer.Write(model.AfterBreakdown.Value);
            writer.WriteAll<int>(steps.YearOf);
            writer.Write(steps.FirstReported);
            draws.Write(writer);
            writer.Write(plans.Length);
            writer.Write((int)detail);
            writer.WriteAll<int>(herds);
            foreach (int herd in herds)
            {
                HerdExposure[] years = all[herd];
                writer.WriteAll<HerdExposure>(years);
                writer.WriteAll<Testing>([
                    .. Enumerable.Range(0, years.Length).SelectMany(_ => plans, (year, plan) => plan(herd, year)),
                ]);
            }
        });

    internal static BinaryReader Unpack(byte[] bytes) =>
        new(new BufferedStream(new BrotliStream(new MemoryStream(bytes), CompressionMode.Decompress)));

    internal static void WriteAll<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    internal static T[] ReadAll<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    private static byte[] Pack(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using (
            var writer = new BinaryWriter(
                new BufferedStream(new BrotliStream(bytes, CompressionLevel.Fastest), 1 << 20)
            )
        )
        {
            write(writer);
        }

        return bytes.ToArray();
    }
}
