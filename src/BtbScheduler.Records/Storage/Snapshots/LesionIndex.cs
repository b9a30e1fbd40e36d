using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>
/// Keeps the ids of the few animals that had a lesion, so that a list need not read every animal to find them.
/// </summary>
internal sealed class LesionIndex(Snapshot snapshot)
{
    /// <summary>Notes a change in one animal's records.</summary>
    public void Update(string animalId, List<RecordRow> before, List<RecordRow> after)
    {
        bool hasLesion = LesionIn(after) is not null;
        bool hadLesion = LesionIn(before) is not null;
        if (hasLesion != hadLesion)
        {
            snapshot.Connection.Execute(hasLesion ? Sql.AddLesionAnimal : Sql.RemoveLesionAnimal, new { animalId });
        }
    }

    public void Clear() => snapshot.Connection.Execute(Sql.Empty("lesion_animals"));

    /// <summary>
    /// Each lesion, with the home that its animal's slaughter counts for, and then the herd that sent it.
    /// </summary>
    public List<(IReadOnlyList<HoldingId> Holdings, Lesion Lesion)> Read()
    {
        string[] ids = [.. snapshot.Connection.Query<string>(Sql.LesionAnimals)];
        if (ids.Length == 0)
        {
            return [];
        }

        var tracer = new AnimalTracer(
            snapshot.EmptyLedgers(),
            flush: ledgers => ledgers.Clear(),
            report: (_, _, _) => { }
        );
        List<(IReadOnlyList<HoldingId>, Lesion)> lesions = [];
        foreach (string id in ids)
        {
            List<RecordRow> animal = [];
            snapshot.Dossiers.Find(RecordGroup.Animals, id, animal);
            tracer.Follow(animal, +1);
            RecordRow found = LesionIn(animal)!;
            HoldingId?[] holdings = [tracer.Home?.Id, found.Holding(SlaughterRows.Herd)?.Id];
            var lesion = new Lesion(found.Day(SlaughterRows.Date)!.Value, id);
            lesions.Add(([.. holdings.OfType<HoldingId>()], lesion));
        }

        return lesions;
    }

    /// <summary>The record that shows a lesion; null if there is none, or if it is recorded as unconfirmed.</summary>
    /// <remarks>The laboratory's result often comes later, as a row of its own.</remarks>
    private static RecordRow? LesionIn(List<RecordRow> animal)
    {
        RecordRow? lesion = null;
        bool isRuledOut = false;
        foreach (RecordRow row in animal)
        {
            if (row.Kind != SlaughterRows.Kind)
            {
                continue;
            }

            if (row.Number(SlaughterRows.Confirmed) > 0)
            {
                return row;
            }

            if (lesion is null && row.Number(SlaughterRows.Lesion) > 0)
            {
                lesion = row;
            }

            if (row.Number(SlaughterRows.Confirmed) == 0)
            {
                isRuledOut = true;
            }
        }

        return isRuledOut ? null : lesion;
    }
}
