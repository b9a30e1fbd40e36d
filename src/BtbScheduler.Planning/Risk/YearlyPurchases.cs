using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.Risk;

/// <summary>The animals that joined one herd in each year, other than by birth, as far as its ledger shows.</summary>
/// <remarks>
/// A ledger keeps each day's net change in size, so an arrival is hidden by a departure on the same day. The counts
/// are therefore lower bounds.
/// </remarks>
internal sealed class YearlyPurchases
{
    /// <summary>Has an entry for every year in which an animal came or left, even if none was bought.</summary>
    private readonly Dictionary<int, int> animalsByYear;

    private YearlyPurchases(Dictionary<int, int> animalsByYear) => this.animalsByYear = animalsByYear;

    public static YearlyPurchases Of(HerdLedger ledger)
    {
        Dictionary<int, int> animalsByYear = [];
        foreach ((DateOnly month, int gains) in GainsByMonth(ledger))
        {
            int bought = Math.Max(0, gains - ledger.Births.Between(month, month));
            animalsByYear[month.Year] = animalsByYear.GetValueOrDefault(month.Year) + bought;
        }

        // The ledger does count every arrival from a high-risk home, or from a home with no risk on record.
        IEnumerable<(int Year, int Animals)> highRisk = ledger.Consignments.Select(each =>
            (each.Key.Day.Year, each.Value)
        );
        IEnumerable<(int Year, int Animals)> unrated = ledger.UnratedArrivals?.Select(each =>
            (each.Key.Year, each.Value)
        ) ?? [];
        foreach (IGrouping<int, int> year in highRisk.Concat(unrated).GroupBy(each => each.Year, each => each.Animals))
        {
            animalsByYear[year.Key] = Math.Max(animalsByYear.GetValueOrDefault(year.Key), year.Sum());
        }

        return new YearlyPurchases(animalsByYear);
    }

    public int In(int year) => animalsByYear.GetValueOrDefault(year);

    /// <summary>Whether any animal came or left in some years, both inclusive.</summary>
    public bool HasChangeBetween(int first, int last) => animalsByYear.Keys.Any(year => first <= year && year <= last);

    /// <summary>Sums the days on which the herd grew, under the first day of their month, as births are kept.</summary>
    private static Dictionary<DateOnly, int> GainsByMonth(HerdLedger ledger)
    {
        // A copy is put in order, since other threads may be reading the changes.
        DayTotals changes = ledger.SizeChanges.Copy();
        int days = changes.SumByDay();
        Dictionary<DateOnly, int> gains = [];
        for (int index = 0; index < days; index++)
        {
            (DateOnly day, int change) = changes.At(index);

            // The cattle that were there before the records began are known only from their later departures.
            if (day > DateOnly.MinValue)
            {
                var month = new DateOnly(day.Year, day.Month, 1);
                gains[month] = gains.GetValueOrDefault(month) + Math.Max(0, change);
            }
        }

        return gains;
    }
}
