using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>Gives a synthetic herd the animals whose records add up to its years.</summary>
public static class SyntheticAnimals
{
    public const string Abattoir = "SYNTHETIC-ABATTOIR";
    public const string HighRiskSource = "SYNTHETIC-HIGH-RISK";

    private const int HalfYear = 170;

    /// <summary>
    /// It has no factor in common with <see cref="HalfYear"/>, so the animals are spread over all its days.
    /// </summary>
    private const int DaysBetweenAnimals = 37;

    /// <summary>
    /// Animals come in the first half of a year and the oldest leave in the second, so that the herd is each one's
    /// home.
    /// </summary>
    public static IEnumerable<SyntheticMove> Of(SyntheticHerd herd)
    {
        Queue<string> stock = [];
        int tagged = 0;

        // The first stock is born in the year before the herd's first, which has no size.
        var yearBefore = new HerdYear(herd.Years[0].Year - 1);
        foreach (HerdYear year in herd.Years.Prepend(yearBefore))
        {
            int imported = year.HighRiskAnimals ?? 0;
            int slaughtered = year.Slaughtered ?? 0;
            bool isFirstStock = year.Size is null;
            int arrivals = isFirstStock ? herd.Years[0].Size!.Value : Math.Max(imported, slaughtered);
            for (int count = 0; count < arrivals; count++)
            {
                tagged++;
                string animal = $"{herd.Id}-{tagged}";
                DateOnly day = YearRange.StartOf(year.Year).AddDays(DayOfHalfYear(tagged));
                stock.Enqueue(animal);
                if (count < imported)
                {
                    yield return new SyntheticMove(animal, day.AddMonths(-6), From: null, HighRiskSource, "birth");
                    yield return new SyntheticMove(animal, day, HighRiskSource, herd.Id, "move");
                }
                else
                {
                    yield return new SyntheticMove(animal, day, From: null, herd.Id, "birth");
                }
            }

            // As many leave as came, so that the size stays the same.
            int departures = isFirstStock ? 0 : arrivals;
            for (int count = 0; count < departures; count++)
            {
                string animal = stock.Dequeue();
                DateOnly day = YearRange.EndOf(year.Year).AddDays(-DayOfHalfYear(count));
                yield return count < slaughtered
                    ? new SyntheticMove(animal, day, herd.Id, Abattoir, "slaughter")
                    : new SyntheticMove(animal, day, herd.Id, To: null, "death");
            }
        }
    }

    private static int DayOfHalfYear(int animal) => animal * DaysBetweenAnimals % HalfYear;
}
