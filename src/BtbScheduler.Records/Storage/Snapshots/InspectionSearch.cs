using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>
/// Finds the animals with a result from meat inspection, and traces each to the home that its slaughter counts for.
/// </summary>
internal static class InspectionSearch
{
    public static List<InspectionResult> FindResults(Snapshot snapshot, CancellationToken cancellation)
    {
        List<InspectionResult> results = [];
        List<List<RecordRow>> withLesions = [];

        // A ledger does not say which slaughters had a lesion, so the clear animals are traced first, and the rest
        // after them.
        bool tracingLesions = false;
        var tracer = new AnimalTracer(
            snapshot.EmptyLedgers(),
            ledgers => MoveSlaughters(ledgers, tracingLesions, results),
            report: (_, _, _) => { }
        );
        foreach (List<RecordRow> animal in snapshot.Dossiers.ReadAll(RecordGroup.Animals))
        {
            cancellation.ThrowIfCancellationRequested();
            int? lesions = animal.Max(row => row.Kind == SlaughterRows.Kind ? row.Number(SlaughterRows.Lesion) : null);
            if (lesions == 0)
            {
                tracer.Follow(animal, +1);
            }
            else if (lesions > 0)
            {
                withLesions.Add([.. animal]);
            }
        }

        tracer.Flush();
        tracingLesions = true;
        foreach (List<RecordRow> animal in withLesions)
        {
            tracer.Follow(animal, +1);
        }

        tracer.Flush();
        return results;
    }

    /// <summary>Adds a result for each home and day on which the ledgers have a slaughter, and empties them.</summary>
    private static void MoveSlaughters(Ledgers ledgers, bool hadLesion, List<InspectionResult> results)
    {
        foreach (Place place in ledgers.Places)
        {
            if (place.Ledger is not { } ledger)
            {
                continue;
            }

            int days = ledger.Slaughter.SumByDay();
            for (int index = 0; index < days; index++)
            {
                (DateOnly day, int animals) = ledger.Slaughter.At(index);
                results.Add(new InspectionResult(place.Id.Text, day, hadLesion, animals));
            }
        }

        ledgers.Clear();
    }
}
