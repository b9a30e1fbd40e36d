namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>The herds, pooled where no criterion tells them apart.</summary>
internal sealed class HerdCells
{
    /// <summary>An answer holds the least points that it gives in its low byte, and the most in its high one.</summary>
    private const ushort Yes = 0x0101,
        Unknown = 0x0100;

    private readonly Dictionary<Criterion, ushort[]> answers;
    private readonly Score[] scores;
    private readonly ushort[] points;

    public HerdCells(Criterion[] criteria, ScoreTable table)
    {
        int[][] cells =
        [
            .. Enumerable
                .Range(0, table.Herds)
                .GroupBy(herd => new string(Array.ConvertAll(criteria, criterion => (char)Answer(criterion, herd))))
                .Select(cell => cell.ToArray()),
        ];
        answers = criteria.ToDictionary(
            criterion => criterion,
            criterion => Array.ConvertAll(cells, cell => Answer(criterion, cell[0]))
        );
        scores =
        [
            .. cells.SelectMany(cell =>
                Enumerable
                    .Range(0, ScoreTable.Levels)
                    .Select(level => cell.Aggregate(default(Score), (sum, herd) => sum + table[herd][level]))
            ),
        ];
        points = new ushort[cells.Length];
    }

    public PointsTally Tally((Criterion Criterion, int Points)[] items)
    {
        Array.Clear(points);
        foreach ((Criterion criterion, int worth) in items)
        {
            ushort[] given = answers[criterion];
            for (int cell = 0; cell < points.Length; cell++)
            {
                points[cell] += (ushort)(worth * given[cell]);
            }
        }

        var tally = new PointsTally(items.Sum(item => item.Points));
        for (int cell = 0; cell < points.Length; cell++)
        {
            tally.Add(
                (byte)points[cell],
                points[cell] >> 8,
                scores.AsSpan(cell * ScoreTable.Levels, ScoreTable.Levels)
            );
        }

        return tally;
    }

    private static ushort Answer(Criterion criterion, int herd) =>
        criterion.Holds(herd) switch
        {
            true => Yes,
            false => 0,
            null => Unknown,
        };
}
