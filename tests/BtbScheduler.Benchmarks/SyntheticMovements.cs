using System.Text.RegularExpressions;

namespace BtbScheduler.Benchmarks;

/// <summary>
/// Ten years of made-up births, sales and slaughters, in order of date, as a tracing system would export them.
/// </summary>
internal sealed partial class SyntheticMovements
{
    public const string Years = "2016-2025";

    private const int Days = 3653,
        Markets = 100,
        Abattoirs = 50,
        Nowhere = -1;

    /// <summary>Ten million rows then have 70,000 herds, about as many as Great Britain.</summary>
    private const int RowsForEachHerd = 143;

    private static readonly DateOnly Start = new(2016, 1, 1);

    private readonly Random random = new(1);
    private readonly List<Move> moves = [];
    private readonly string[] holdings;
    private readonly int[] calves;
    private readonly int herds;
    private int written;

    public SyntheticMovements(int rows, int? herdCount = null)
    {
        herds = herdCount ?? Math.Max(10, rows / RowsForEachHerd);
        holdings = [.. Enumerable.Range(0, herds + Markets + Abattoirs).Select(Cph)];
        calves = new int[herds];
        while (moves.Count < rows)
        {
            Live();
        }

        moves.Sort((a, b) => a.Day - b.Day);
    }

    /// <summary>How many of the rows written so far are slaughters.</summary>
    public int Slaughtered => moves.Take(written).Count(move => KindOf(move.To) == "abattoir");

    public void WriteRegister(string path) =>
        File.WriteAllLines(path, holdings.Select((id, n) => $"{id},{KindOf(n)}").Prepend("herd_id,kind"));

    /// <summary>The ids of the holdings that are herds.</summary>
    public IEnumerable<string> Herds => holdings.Take(herds);

    /// <summary>Writes the next rows.</summary>
    public void Write(string path, int rows)
    {
        using var file = new StreamWriter(path);
        file.WriteLine("animal_id,date,from,to,type");
        foreach (Move move in moves.Skip(written).Take(rows))
        {
            string type =
                move.From == Nowhere ? "birth"
                : move.To == Nowhere ? "death"
                : KindOf(move.To) == "abattoir" ? "slaughter"
                : "move";
            string tag = $"UK{100_000 + move.BornAt}{move.Animal:000000}";
            file.WriteLine($"{tag},{Start.AddDays(move.Day):O},{Id(move.From)},{Id(move.To)},{type}");
        }

        written += rows;
    }

    /// <summary>Writes another population of the same size, whose ids are all different, and which trades with itself.</summary>
    /// <param name="path">A file that <see cref="Write"/> or <see cref="WriteRegister"/> wrote.</param>
    /// <param name="number">From 1 to 9. It becomes the first digit of each holding's own number, and of each ear tag.</param>
    public static string CopyApart(string path, int number)
    {
        string copy = $"{Path.ChangeExtension(path, null)}-{number}.csv";
        File.WriteAllLines(copy, File.ReadLines(path).Select(line => FirstDigits().Replace(line, $"{number}")));
        return copy;
    }

    [GeneratedRegex("(?<=[0-9]{2}/[0-9]{3}/)0|(?<=^UK)(?=1)")]
    private static partial Regex FirstDigits();

    private static string Cph(int holding) =>
        $"{1 + (holding % 51):00}/{1 + (holding / 51 % 300):000}/{1 + (holding / 51):0000}";

    private string KindOf(int holding) =>
        holding < herds ? "herd"
        : holding < herds + Markets ? "market"
        : "abattoir";

    private string Id(int holding) => holding == Nowhere ? "" : holdings[holding];

    private void Live()
    {
        int bornAt = random.Next(herds),
            number = calves[bornAt]++,
            place = Nowhere,
            day = random.Next(Days);
        Go(bornAt);
        for (int sales = random.Next(3); sales > 0; sales--)
        {
            day += random.Next(10, 400);
            if (random.Next(2) == 0)
            {
                Go(herds + random.Next(Markets));
            }

            Go((place + 1 + random.Next(herds - 1)) % herds);
        }

        day += random.Next(100, 900);
        Go(random.Next(10) == 0 ? Nowhere : herds + Markets + random.Next(Abattoirs));

        void Go(int to)
        {
            if (day < Days)
            {
                moves.Add(new Move(bornAt, number, day, place, to));
            }

            place = to;
        }
    }

    private readonly record struct Move(int BornAt, int Animal, int Day, int From, int To);
}
