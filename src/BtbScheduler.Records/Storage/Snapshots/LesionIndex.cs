using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Rows;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>Keeps the ids of the few animals that had a lesion, so that a list need not read every animal to find them.</summary>
internal sealed class LesionIndex(Snapshot store)
{
    /// <summary>Notes a change in one animal's records.</summary>
    public void Update(string animalId, List<Row> before, List<Row> after)
    {
        bool hasLesion = LesionIn(after) is not null;
        if (hasLesion != (LesionIn(before) is not null))
        {
            store.Connection.Execute(hasLesion ? Sql.AddLesionAnimal : Sql.RemoveLesionAnimal, new { animalId });
        }
    }

    public void Clear() => store.Connection.Execute(Sql.Empty("lesion_animals"));

    /// <summary>Each lesion, with the home that its animal's slaughter counts for, and then the herd that sent it.</summary>
    public List<(IReadOnlyList<HoldingId> Holdings, Lesion Lesion)> Read()
    {
        string[] ids = [.. store.Connection.Query<string>(Sql.LesionAnimals)];
        if (ids.Length == 0)
        {
            return [];
        }

        var tracer = new Tracer(store.EmptyLedgers(), ledgers => ledgers.Clear(), (_, _, _) => { });
        List<(IReadOnlyList<HoldingId>, Lesion)> lesions = [];
        foreach (string id in ids)
        {
            List<Row> animal = [];
            store.Dossiers.Find(Book.Animals, id, animal);
            tracer.Follow(animal, +1);
            Row found = LesionIn(animal)!;
            HoldingId?[] holdings = [tracer.Home?.Id, found.Holding(SlaughterRows.Herd)?.Id];
            lesions.Add(([.. holdings.OfType<HoldingId>()], new Lesion(found.Day(SlaughterRows.Date)!.Value, id)));
        }

        return lesions;
    }

    /// <summary>The record that shows a lesion; null if there is none, or if it is recorded as unconfirmed.</summary>
    /// <remarks>The laboratory's result often comes later, as a row of its own.</remarks>
    private static Row? LesionIn(List<Row> animal)
    {
        Row? lesion = null;
        bool isRuledOut = false;
        foreach (Row row in animal)
        {
            if (row.Kind != SlaughterRows.Kind)
            {
                continue;
            }

            if (row.Number(SlaughterRows.Confirmed) > 0)
            {
                return row;
            }

            lesion ??= row.Number(SlaughterRows.Lesion) > 0 ? row : null;
            isRuledOut |= row.Number(SlaughterRows.Confirmed) == 0;
        }

        return isRuledOut ? null : lesion;
    }
}
