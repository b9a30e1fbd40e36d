using System.Runtime.CompilerServices;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>A time in which a herd had no cattle.</summary>
/// <param name="From">The day on which its last animal left; null for the time before its first was seen.</param>
/// <param name="Until">The day of the next arrival; null if there has been none.</param>
internal readonly record struct EmptySpell(DateOnly? From, DateOnly? Until);

/// <summary>What the animal records add up to for one herd. Every figure is a sum, so an animal can be taken out again.</summary>
internal sealed class HerdLedger
{
    /// <summary>Stands for the sender of an animal whose earlier homes are not on record.</summary>
    public static readonly HoldingId UnknownOrigin = new("(unknown)");

    private DayTotals? batchChanges;

    /// <summary>How many records name the herd.</summary>
    public int Mentions { get; set; }

    /// <summary>How many records show cattle of its own: named animals, or batches born there.</summary>
    public int StockRecords { get; set; }

    public DayTotals SizeChanges { get; } = new();

    public DayTotals Slaughter { get; } = new();

    /// <summary>The number of animals in each high-risk consignment. None is zero.</summary>
    public Dictionary<(DateOnly Day, HoldingId Sender), int> Consignments { get; } = [];

    /// <summary>The calves of each month, under its first day.</summary>
    public DayTotals Births { get; } = new();

    /// <summary>The animals of each year that came from a home with no risk. Null where there are none, as in most herds.</summary>
    public Dictionary<(int Year, HoldingId Home), int>? UnratedArrivals { get; private set; }

    /// <summary>Batches alone show no standing stock, and a size that is too small would exempt the herd.</summary>
    public bool GivesSize
    {
        get
        {
            long balance = 0;
            return StockRecords > 0
                && Enumerable
                    .Range(0, batchChanges?.Settle() ?? 0)
                    .All(day => (balance += batchChanges!.At(day).Amount) >= 0);
        }
    }

    public bool IsEmpty =>
        (Mentions, StockRecords, SizeChanges.Count, Slaughter.Count, Consignments.Count, Births.Count) == default
        && UnratedArrivals is not { Count: > 0 };

    public IEnumerable<DateOnly> HighRiskDays => Consignments.Keys.Select(consignment => consignment.Day);

    /// <summary>In order of date. They are worked out once, so ask only when every animal has been entered.</summary>
    public EmptySpell[] EmptySpells => field ??= FindEmptySpells();

    /// <param name="day">The day of the arrival or departure.</param>
    /// <param name="by">1 or -1.</param>
    /// <param name="weight">1 to enter the animal, and -1 to take it out.</param>
    public void ChangeSize(DateOnly day, int by, int weight)
    {
        StockRecords += weight;
        SizeChanges.Add(day, by * weight);
    }

    public void ChangeSizeByBatch(Step move, int by)
    {
        StockRecords += move.Type == MoveType.Birth ? 1 : 0;
        SizeChanges.Add(move.Date, by);
        (batchChanges ??= new DayTotals()).Add(move.Date, by);
    }

    public void AddHighRisk(DateOnly day, HoldingId sender, int animals)
    {
        Consignments.Remove((day, sender), out int before);
        if (before + animals != 0)
        {
            Consignments[(day, sender)] = before + animals;
        }
    }

    public void AddBirths(DateOnly day, int calves) => Births.Add(day.AddDays(1 - day.Day), calves);

    public void AddUnrated(int year, HoldingId home, int animals)
    {
        UnratedArrivals ??= [];
        UnratedArrivals.Remove((year, home), out int before);
        if (before + animals != 0)
        {
            UnratedArrivals[(year, home)] = before + animals;
        }
    }

    public int SizeAtEndOf(DateOnly day) => SizeChanges.Between(DateOnly.MinValue, day);

    public int SlaughteredIn(int year) => Slaughter.Between(YearRange.StartOf(year), YearRange.EndOf(year));

    /// <summary>The high-risk animals and consignments of a year.</summary>
    public (int Animals, int Consignments) HighRiskIn(int year) =>
        HighRiskBetween(YearRange.StartOf(year), YearRange.EndOf(year));

    /// <summary>The same between two days, both inclusive.</summary>
    /// <remarks>Every herd year runs it, and a short command would be over before the runtime chose to optimise it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Animals, int Consignments) HighRiskBetween(DateOnly first, DateOnly last)
    {
        int animals = 0;
        int count = 0;
        foreach (((DateOnly day, _), int size) in Consignments)
        {
            if (first <= day && day <= last)
            {
                animals += size;
                count++;
            }
        }

        return (animals, count);
    }

    /// <summary>Sums the entries of each day, and puts the days in order.</summary>
    public void Settle()
    {
        SizeChanges.Settle();
        Slaughter.Settle();
        Births.Settle();
    }

    public void Clear()
    {
        (Mentions, StockRecords, batchChanges) = (0, 0, null);
        SizeChanges.Clear();
        Slaughter.Clear();
        Births.Clear();
        Consignments.Clear();
        UnratedArrivals = null;
    }

    private EmptySpell[] FindEmptySpells()
    {
        // A copy is put in order, since other threads may be reading the changes.
        DayTotals changes = SizeChanges.Copy();
        int days = changes.Settle();
        List<EmptySpell> spells = [];
        DateOnly? emptied = null;
        long size = 0;
        for (int index = 0; index < days; index++)
        {
            (DateOnly day, int change) = changes.At(index);
            bool wasEmpty = size <= 0;
            size += change;
            if (wasEmpty && size > 0 && day > DateOnly.MinValue)
            {
                spells.Add(new EmptySpell(emptied, day));
            }
            else if (!wasEmpty && size <= 0)
            {
                emptied = day;
            }
        }

        if (size <= 0)
        {
            spells.Add(new EmptySpell(emptied, Until: null));
        }

        return [.. spells];
    }
}
