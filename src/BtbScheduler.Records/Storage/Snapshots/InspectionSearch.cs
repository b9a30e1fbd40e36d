using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>
/// Finds the animals that were slaughtered in some years, each with the home that its slaughter counts for, its
/// abattoir, and any result from meat inspection.
/// </summary>
internal sealed class InspectionSearch
{
    private readonly YearRange years;
    private readonly Dictionary<(Place Home, Place? Abattoir, DateOnly Day, bool HadLesion), int> withResult = [];
    private readonly Dictionary<(Place Home, Place Abattoir, int Year), long> withoutResult = [];

    private InspectionSearch(YearRange years) => this.years = years;

    /// <summary>How many animals of the years have a result, and no home on record.</summary>
    public int ResultsWithoutHome { get; private set; }

    public IEnumerable<InspectionResult> Results =>
        withResult.Select(each => new InspectionResult(
            each.Key.Home.Id.Text,
            each.Key.Day,
            each.Key.HadLesion,
            each.Value
        )
        {
            Abattoir = each.Key.Abattoir?.Id.Text,
        });

    public IEnumerable<SlaughterCount> WithoutResult =>
        withoutResult.Select(each => new SlaughterCount(
            each.Key.Home.Id.Text,
            each.Key.Abattoir.Id.Text,
            each.Key.Year,
            each.Value
        ));

    public static InspectionSearch Run(
        Snapshot snapshot,
        IReadOnlyList<Batch> batches,
        YearRange years,
        CancellationToken cancellation
    )
    {
        var search = new InspectionSearch(years);
        Ledgers ledgers = snapshot.EmptyLedgers();
        var tracer = new AnimalTracer(ledgers, flush: full => full.Clear(), report: (_, _, _) => { });
        foreach (List<RecordRow> animal in snapshot.Dossiers.ReadAll(RecordGroup.Animals))
        {
            cancellation.ThrowIfCancellationRequested();
            tracer.Follow(animal, +1);
            if (tracer is { Home: { } home, Slaughter: { } slaughter })
            {
                search.Add(home, AbattoirOf(animal, slaughter), slaughter.Date, HadLesion(animal), animals: 1);
            }
            else if (
                tracer.Slaughter is { } homeless
                && years.Contains(homeless.Date.Year)
                && HadLesion(animal) is not null
            )
            {
                search.ResultsWithoutHome++;
            }
        }

        foreach (Batch batch in batches)
        {
            Step move = ledgers.StepOf(batch.Movement);
            if (move is { IsSlaughter: true, From: { CanBeHome: true } sender })
            {
                search.Add(sender, AbattoirOf(move), move.Date, hadLesion: null, batch.Count);
            }
        }

        return search;
    }

    /// <summary>Null where no record of the animal gives a result. A confirmation is a lesion too.</summary>
    private static bool? HadLesion(List<RecordRow> animal)
    {
        bool? hadLesion = null;
        foreach (RecordRow row in animal)
        {
            if (row.Kind != SlaughterRows.Kind)
            {
                continue;
            }

            if (row.Number(SlaughterRows.Lesion) > 0 || row.Number(SlaughterRows.Confirmed) > 0)
            {
                return true;
            }

            if (row.Number(SlaughterRows.Lesion) == 0)
            {
                hadLesion = false;
            }
        }

        return hadLesion;
    }

    /// <summary>The abattoir's own record comes before the keeper's. Of two such records, the earlier counts.</summary>
    private static Place? AbattoirOf(List<RecordRow> animal, Step slaughter)
    {
        RecordRow? named = animal
            .Where(row => row.Kind == SlaughterRows.Kind && row.Holding(SlaughterRows.Abattoir) is not null)
            .OrderBy(row => row.Day(SlaughterRows.Date))
            .ThenBy(row => row.Holding(SlaughterRows.Abattoir)!.Id.Text, StringComparer.Ordinal)
            .FirstOrDefault();
        return named?.Holding(SlaughterRows.Abattoir)?.Place ?? AbattoirOf(slaughter);
    }

    /// <summary>A tracing system records a death at an abattoir as a move from it.</summary>
    private static Place? AbattoirOf(Step slaughter) =>
        slaughter.From is { IsAbattoir: true } && slaughter.To is not { IsAbattoir: true }
            ? slaughter.From
            : slaughter.To;

    private void Add(Place home, Place? abattoir, DateOnly day, bool? hadLesion, int animals)
    {
        if (!years.Contains(day.Year))
        {
            return;
        }

        if (hadLesion is { } result)
        {
            var key = (home, abattoir, day, result);
            withResult[key] = withResult.GetValueOrDefault(key) + animals;
        }
        else if (abattoir is not null)
        {
            var key = (home, abattoir, day.Year);
            withoutResult[key] = withoutResult.GetValueOrDefault(key) + animals;
        }
    }
}
