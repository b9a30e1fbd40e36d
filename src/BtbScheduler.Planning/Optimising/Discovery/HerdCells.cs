using System.Numerics;
using System.Runtime.Intrinsics;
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

    private readonly ScoreTable table;
    private readonly int count;

    /// <summary>Each criterion's answer for each cell.</summary>
    private readonly Dictionary<Criterion, ushort[]> answers = new(ReferenceEqualityComparer.Instance);

    /// <summary>Each cell's figures at level after level, cell by cell.</summary>
    private readonly long[] figures;

    /// <summary>Room for each cell's points, packed as answers are. Every tally uses it again.</summary>
    private readonly ushort[] points;

    private HerdCells(ScoreTable table, int count)
    {
        this.table = table;
        this.count = count;
        figures = new long[count * FiguresInCell];

        // The points are added up a vector at a time, so the last vector is filled out with cells that are not there.
        int vectors = (count / Vector<ushort>.Count) + 1;
        points = new ushort[vectors * Vector<ushort>.Count];
    }

    private int FiguresInCell => ScoreTable.Levels * table.Width;

    /// <summary>Groups the herds that give the same answer to every criterion, and adds up their figures.</summary>
    public static HerdCells Group(Criterion[] criteria, ScoreTable table)
    {
        int[][] herdsByCell = [.. Enumerable.Range(0, table.Herds).GroupBy(AllAnswers).Select(cell => cell.ToArray())];
        var cells = new HerdCells(table, herdsByCell.Length);
        foreach (Criterion criterion in criteria)
        {
            ushort[] given = Array.ConvertAll(herdsByCell, herds => Answer(criterion, herds[0]));
            Array.Resize(ref given, cells.points.Length);
            cells.answers[criterion] = given;
        }

        foreach ((int cell, int[] herds) in herdsByCell.Index())
        {
            foreach (int herd in herds)
            {
                for (int level = 0; level < ScoreTable.Levels; level++)
                {
                    Totals.AddUp(cells.FiguresOf(cell, level), table.At(herd, level));
                }
            }
        }

        return cells;

        // Unlike an array, a string is compared by what it holds.
        string AllAnswers(int herd) => new(Array.ConvertAll(criteria, criterion => (char)Answer(criterion, herd)));
    }

    /// <summary>For each cell, the cost of each level in a lane of its own.</summary>
    public Vector512<double>[] CostsAt(Prices prices)
    {
        var costs = new Vector512<double>[count];
        for (int cell = 0; cell < count; cell++)
        {
            for (int level = 0; level < ScoreTable.Levels; level++)
            {
                costs[cell] = costs[cell].WithElement(level, prices.CostOf(FiguresOf(cell, level)));
            }
        }

        return costs;
    }

    /// <summary>Adds up the costs of the herds with each total of points. This is quick.</summary>
    /// <param name="items">The criteria and their points.</param>
    /// <param name="costs">From <see cref="CostsAt"/>.</param>
    public LadderCosts Cost(ScorecardItem[] items, Vector512<double>[] costs)
    {
        var ladders = new LadderCosts(AddUpPoints(items));
        for (int cell = 0; cell < costs.Length; cell++)
        {
            ladders.Add(least: (byte)points[cell], most: points[cell] >> 8, costs[cell]);
        }

        return ladders;
    }

    /// <summary>Adds up the exact figures of the herds with each total of points.</summary>
    public PointsTally Tally(ScorecardItem[] items)
    {
        var tally = new PointsTally(AddUpPoints(items), table);
        int length = FiguresInCell;
        for (int cell = 0; cell < count; cell++)
        {
            tally.Add(least: (byte)points[cell], most: points[cell] >> 8, figures.AsSpan(cell * length, length));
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

    private Span<long> FiguresOf(int cell, int level) =>
        figures.AsSpan((cell * FiguresInCell) + (level * table.Width), table.Width);

    /// <returns>The most points that a herd could have.</returns>
    private int AddUpPoints(ScorecardItem[] items)
    {
        Array.Clear(points);
        foreach ((Criterion criterion, int worth) in items)
        {
            ushort[] given = answers[criterion];
            for (int cell = 0; cell < points.Length; cell += Vector<ushort>.Count)
            {
                Vector<ushort> added = new Vector<ushort>(given, cell) * (ushort)worth;
                (new Vector<ushort>(points, cell) + added).CopyTo(points, cell);
            }
        }

        return items.Sum(item => item.Points);
    }
}
