using System.Runtime.CompilerServices;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>
/// What the animal records add up to for one herd. Every figure is a sum, so an animal can be taken out again.
/// </summary>
internal sealed class HerdLedger
{
    /// <summary>Stands for the sender of an animal whose earlier homes are not on record.</summary>
    public static readonly HoldingId UnknownOrigin = new("(unknown)");

    /// <summary>The part of <see cref="SizeChanges"/> that came from batches; null while there is none.</summary>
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

    /// <summary>
    /// The animals of each year that came from a home with no risk. Null where there are none, as in most herds.
    /// </summary>
    public Dictionary<(int Year, HoldingId Home), int>? UnratedArrivals { get; private set; }

    /// <summary>Whether the records can be trusted to show the herd's size.</summary>
    /// <remarks>Batches alone show no standing stock, and a size that is too small would exempt the herd.</remarks>
    public bool GivesSize => StockRecords > 0 && !BatchesTakeOutMoreThanCameIn();

    public bool IsEmpty =>
        Mentions == 0
        && StockRecords == 0
        && SizeChanges.Count == 0
        && Slaughter.Count == 0
        && Consignments.Count == 0
        && Births.Count == 0
        && (UnratedArrivals is null || UnratedArrivals.Count == 0);

    public IEnumerable<DateOnly> HighRiskDays => Consignments.Keys.Select(consignment => consignment.Day);

    /// <summary>
    /// The times without cattle, in order of date. They are worked out once, so ask only when every animal has been
    /// entered.
    /// </summary>
    public EmptySpell[] EmptySpells => field ??= FindEmptySpells();

    /// <summary>Counts the arrival or departure of one named animal.</summary>
    /// <param name="day">The day of the arrival or departure.</param>
    /// <param name="by">1 for an arrival, and -1 for a departure.</param>
    /// <param name="weight">1 to enter the animal, and -1 to take it out.</param>
    public void ChangeSize(DateOnly day, int by, int weight)
    {
        StockRecords += weight;
        SizeChanges.Add(day, by * weight);
    }

    public void ChangeSizeByBatch(Step move, int by)
    {
        if (move.Type == MoveType.Birth)
        {
            StockRecords++;
        }

        SizeChanges.Add(move.Date, by);
        batchChanges ??= new DayTotals();
        batchChanges.Add(move.Date, by);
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

    /// <summary>The high-risk animals and consignments between two days, both inclusive.</summary>
    /// <remarks>
    /// Every herd year runs it, and a short command would be over before the runtime chose to optimise it.
    /// </remarks>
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
    public void SumByDay()
    {
        SizeChanges.SumByDay();
        Slaughter.SumByDay();
        Births.SumByDay();
    }

    public void Clear()
    {
        Mentions = 0;
        StockRecords = 0;
        batchChanges = null;
        SizeChanges.Clear();
        Slaughter.Clear();
        Births.Clear();
        Consignments.Clear();
        UnratedArrivals = null;
    }

    private bool BatchesTakeOutMoreThanCameIn()
    {
        if (batchChanges is null)
        {
            return false;
        }

        int days = batchChanges.SumByDay();
        long balance = 0;
        for (int index = 0; index < days; index++)
        {
            balance += batchChanges.At(index).Amount;
            if (balance < 0)
            {
                return true;
            }
        }

        return false;
    }

    private EmptySpell[] FindEmptySpells()
    {
        // A copy is put in order, since other threads may be reading the changes.
        DayTotals changes = SizeChanges.Copy();
        int days = changes.SumByDay();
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
