namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>A criterion by its place, and its points: 0 leaves it out.</summary>
internal readonly record struct Choice(int Row, int Column, int Points);

/// <summary>The random steps that annealing takes from one scorecard's criteria to another's.</summary>
/// <param name="rows">The criteria. Neighbours in a row differ by one threshold.</param>
/// <param name="random">Makes every choice.</param>
internal sealed class ScorecardMoves(Criterion[][] rows, Random random)
{
    private const int MostPointsForCriterion = 5;

    /// <summary>The criteria that have points, each once and in a fixed order.</summary>
    public ScorecardItem[] ItemsOf(Choice[] choices) =>
        [
            .. choices
                .Where(choice => choice.Points > 0)
                .OrderBy(choice => (choice.Row, choice.Column))
                .Select(choice => new ScorecardItem(rows[choice.Row][choice.Column], choice.Points))
                .DistinctBy(item => item.Criterion),
        ];

    /// <summary>The same choices, with one of them varied.</summary>
    public Choice[] Neighbour(Choice[] choices)
    {
        Choice[] neighbour = [.. choices];
        int slot = random.Next(neighbour.Length);
        neighbour[slot] = Vary(neighbour[slot]);
        return neighbour;
    }

    /// <summary>The Metropolis rule: a rise in cost is accepted with a chance that falls as the run cools.</summary>
    public bool Accepts(double rise, double temperature) => rise < -temperature * Math.Log(random.NextDouble());

    public Choice[] RandomChoices(int count) => [.. Enumerable.Range(0, count).Select(_ => RandomChoice())];

    /// <summary>A scorecard's criteria, and others without points in the places that it leaves free.</summary>
    public Choice[] ChoicesOf(Scorecard card, int count)
    {
        Choice[] choices = Array.ConvertAll(RandomChoices(count), choice => choice with { Points = 0 });
        foreach ((int slot, ScorecardItem item) in card.Items.Index())
        {
            int row = Array.FindIndex(rows, each => each.Contains(item.Criterion));
            choices[slot] = new Choice(row, Array.IndexOf(rows[row], item.Criterion), item.Points);
        }

        return choices;
    }

    private Choice RandomChoice()
    {
        int row = random.Next(rows.Length);
        int column = random.Next(rows[row].Length);
        return new Choice(row, column, Points: 1);
    }

    /// <summary>
    /// Four times in ten, this moves the threshold. Thrice it changes the points, and thrice the criterion.
    /// </summary>
    private Choice Vary(Choice choice)
    {
        int draw = random.Next(10);
        if (draw < 4)
        {
            int distance = random.Next(1, 3);
            int direction = random.Next(2) == 0 ? -1 : 1;
            int column = Math.Clamp(choice.Column + (distance * direction), 0, rows[choice.Row].Length - 1);
            return choice with { Column = column };
        }

        if (draw < 7)
        {
            int otherPoints = (choice.Points + 1 + random.Next(MostPointsForCriterion)) % (MostPointsForCriterion + 1);
            return choice with { Points = otherPoints };
        }

        // A criterion with few points upsets the others least, so it is the likeliest to be kept.
        Choice other = RandomChoice();
        return random.Next(2) == 0 ? other : other with { Points = random.Next(1, MostPointsForCriterion + 1) };
    }
}
