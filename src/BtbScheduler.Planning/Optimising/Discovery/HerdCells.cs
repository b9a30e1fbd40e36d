using BtbScheduler.Planning.Optimising.Scoring;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>The herds, pooled into cells so that no criterion tells the herds of one cell apart.</summary>
internal sealed class HerdCells
{
    // An answer holds the least points that it gives in its low byte, and the most in its high one. So one sum adds
    // up both.
    private const ushort No = 0x0000;
    private const ushort Yes = 0x0101;
    private const ushort Unknown = 0x0100;

    /// <summary>Each criterion's answer for each cell.</summary>
    private readonly Dictionary<Criterion, ushort[]> answers;

    /// <summary>Each cell's score at each level, cell by cell.</summary>
    private readonly Score[] scores;

    /// <summary>Room for each cell's points, packed as answers are. Every tally uses it again.</summary>
    private readonly ushort[] points;

    private HerdCells(Dictionary<Criterion, ushort[]> answers, Score[] scores)
    {
        this.answers = answers;
        this.scores = scores;
        points = new ushort[scores.Length / ScoreTable.Levels];
    }

    /// <summary>Groups the herds that give the same answer to every criterion, and adds up their scores.</summary>
    public static HerdCells Group(Criterion[] criteria, ScoreTable table)
    {
        int[][] cells = [.. Enumerable.Range(0, table.Herds).GroupBy(AllAnswers).Select(cell => cell.ToArray())];
        Dictionary<Criterion, ushort[]> answers = criteria.ToDictionary(
            criterion => criterion,
            criterion => Array.ConvertAll(cells, cell => Answer(criterion, cell[0]))
        );
        var scores = new Score[cells.Length * ScoreTable.Levels];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            foreach (int herd in cells[cell])
            {
                for (int level = 0; level < ScoreTable.Levels; level++)
                {
                    scores[(cell * ScoreTable.Levels) + level] += table[herd][level];
                }
            }
        }

        return new HerdCells(answers, scores);

        // Unlike an array, a string is compared by what it holds.
        string AllAnswers(int herd) => new(Array.ConvertAll(criteria, criterion => (char)Answer(criterion, herd)));
    }

    /// <summary>Adds up the scores of the herds with each total of points.</summary>
    public PointsTally Tally(ScorecardItem[] items)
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
            int least = (byte)points[cell];
            int most = points[cell] >> 8;
            tally.Add(least, most, scores.AsSpan(cell * ScoreTable.Levels, ScoreTable.Levels));
        }

        return tally;
    }

    private static ushort Answer(Criterion criterion, int herd) =>
        criterion.Holds(herd) switch
        {
            true => Yes,
            false => No,
            null => Unknown,
        };
}
