using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Storage;

/// <summary>Finds the animals with a result from meat inspection, and traces each to the home that its slaughter counts for.</summary>
internal static class LesionSearch
{
    public static List<InspectionResult> In(Snapshot snapshot, CancellationToken cancellation)
    {
        (List<InspectionResult> results, List<List<Row>> withLesions, bool hadLesion) = ([], [], false);
        var tracer = new Tracer(snapshot.EmptyLedgers(), Collect, (_, _, _) => { });
        foreach (List<Row> animal in snapshot.Dossiers.In(Book.Animals))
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
        hadLesion = true;
        withLesions.ForEach(animal => tracer.Follow(animal, +1));
        tracer.Flush();
        return results;

        void Collect(Ledgers ledgers)
        {
            foreach (Place place in ledgers.Places)
            {
                results.AddRange(
                    Enumerable
                        .Range(0, place.Ledger?.Slaughter.Settle() ?? 0)
                        .Select(day => place.Ledger!.Slaughter.At(day))
                        .Select(day => new InspectionResult(place.Id.Text, day.Day, hadLesion, day.Amount))
                );
            }

            ledgers.Clear();
        }
    }
}
