using BtbScheduler.Planning.Optimising.Scoring;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>A criterion, and the points that a herd gets for meeting it.</summary>
internal readonly record struct ScorecardItem(Criterion Criterion, int Points);

/// <summary>A discovered rule set: points for a few criteria, and more testing for more points.</summary>
/// <param name="Items">Each has a few points.</param>
/// <param name="Levels">The level of testing for each total of points, from 0.</param>
/// <param name="LookBackYears">Counts of years and animals mean the same only over as many years.</param>
internal sealed record Scorecard(ScorecardItem[] Items, int[] Levels, int LookBackYears) : ICandidate
{
    /// <summary>One more criterion outweighs any number of points and steps.</summary>
    private const int ComplexityOfCriterion = 100;

    public string Summary
    {
        get
        {
            string[] parts =
            [
                .. Items.Select(item => $"{item.Criterion.When}: +{item.Points}"),
                .. Steps.Select(step => $"{step.From}+ points: {step.Every}"),
                $"else {LongestInterval}",
            ];
            return string.Join("; ", parts);
        }
    }

    public IEnumerable<string> ParametersAtEndOfRange => [];

    /// <summary>Breaks ties in favour of fewer criteria, and then of fewer points and steps.</summary>
    public double Complexity => (ComplexityOfCriterion * Items.Length) + Items.Sum(item => item.Points) + Steps.Count();

    private TestInterval LongestInterval => ScoreTable.Intervals[Levels[0]];

    /// <summary>Each total of points at which the interval changes, the highest first.</summary>
    private IEnumerable<(int From, TestInterval Every)> Steps =>
        Enumerable
            .Range(1, Levels.Length - 1)
            .Reverse()
            .Where(points => Levels[points] != Levels[points - 1])
            .Select(points => (points, ScoreTable.Intervals[Levels[points]]));

    public string RuleFile(string name, string description)
    {
        List<string> lines =
        [
            $"name: {YamlText.Scalar(name)}",
            $"description: {YamlText.Scalar(description)}",
            $"look_back: {Wording.Count(LookBackYears, "year")}",
        ];
        if (Items.Length > 0)
        {
            lines.AddRange(["", "rules:", .. RuleLines()]);
        }

        lines.AddRange(["", "intervals:"]);
        lines.AddRange(Steps.Select(step => $"  - {{when: points >= {step.From}, every: {step.Every}}}"));
        lines.Add($"  - {{every: {LongestInterval}}}");
        return string.Join('\n', lines) + '\n';
    }

    private IEnumerable<string> RuleLines()
    {
        // Two words may be spelt alike in a name, so the second and later get a number.
        foreach (IGrouping<string, ScorecardItem> namesakes in Items.GroupBy(item => item.Criterion.Name))
        {
            foreach ((int index, ScorecardItem item) in namesakes.Index())
            {
                string name = index == 0 ? namesakes.Key : $"{namesakes.Key}_{index + 1}";
                string when = YamlText.Scalar(item.Criterion.When);
                yield return $"  - {{name: {name}, when: {when}, points: {item.Points}}}";
            }
        }
    }
}
