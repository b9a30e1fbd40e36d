using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>A made-up birth, move, death or slaughter.</summary>
public sealed record SyntheticMove(string Animal, DateOnly Date, string? From, string? To, string Type);

/// <summary>Gives a synthetic herd the animals whose records add up to its years.</summary>
public static class SyntheticAnimals
{
    public const string Abattoir = "SYNTHETIC-ABATTOIR",
        HighRiskSource = "SYNTHETIC-HIGH-RISK";

    private const int HalfYear = 170;

    /// <summary>Animals come in the first half of a year and the oldest leave in the second, so that the herd is each one's home.</summary>
    public static IEnumerable<SyntheticMove> Of(SyntheticHerd herd)
    {
        Queue<string> stock = [];
        int tagged = 0;
        foreach (HerdYear year in herd.Years.Prepend(new HerdYear(herd.Years[0].Year - 1)))
        {
            (int imported, int slaughtered) = (year.HighRiskAnimals ?? 0, year.Slaughtered ?? 0);
            int arrivals = year.Size is null ? herd.Years[0].Size!.Value : Math.Max(imported, slaughtered);
            for (int count = 0; count < arrivals; count++)
            {
                (string animal, DateOnly day) = (
                    $"{herd.Id}-{++tagged}",
                    YearRange.StartOf(year.Year).AddDays(tagged * 37 % HalfYear)
                );
                stock.Enqueue(animal);
                if (count < imported)
                {
                    yield return new SyntheticMove(animal, day.AddMonths(-6), null, HighRiskSource, "birth");
                }

                yield return count < imported
                    ? new(animal, day, HighRiskSource, herd.Id, "move")
                    : new(animal, day, null, herd.Id, "birth");
            }

            for (int count = 0; count < arrivals && year.Size is not null; count++)
            {
                DateOnly day = YearRange.EndOf(year.Year).AddDays(-(count * 37 % HalfYear));
                yield return count < slaughtered
                    ? new(stock.Dequeue(), day, herd.Id, Abattoir, "slaughter")
                    : new(stock.Dequeue(), day, herd.Id, null, "death");
            }
        }
    }
}
