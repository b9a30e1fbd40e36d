using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>A discovered rule set: points for a few criteria, and more testing for more points.</summary>
/// <param name="Items">Each has 1 or 2 points.</param>
/// <param name="Levels">The level of testing for each total of points, from 0.</param>
/// <param name="LookBackYears">Counts of years and animals mean the same only over as many years.</param>
internal sealed record Scorecard((Criterion Criterion, int Points)[] Items, int[] Levels, int LookBackYears)
    : ICandidate
{
    public string Summary =>
        string.Join(
            "; ",
            [
                .. Items.Select(item => $"{item.Criterion.When}: +{item.Points}"),
                .. Steps.Select(step => $"{step.From}+ points: {step.Every}"),
                $"else {ScoreTable.Intervals[Levels[0]]}",
            ]
        );

    public IEnumerable<string> AtEnds => [];

    /// <summary>Fewer criteria first, then fewer points and lines.</summary>
    public double Oddity => (100 * Items.Length) + Items.Sum(item => item.Points) + Steps.Count();

    private IEnumerable<(int From, TestInterval Every)> Steps =>
        Enumerable
            .Range(1, Levels.Length - 1)
            .Reverse()
            .Where(points => Levels[points] != Levels[points - 1])
            .Select(points => (points, ScoreTable.Intervals[Levels[points]]));

    public string RuleFile(string name, string description) =>
        string.Join(
            '\n',
            [
                $"name: {YamlText.Scalar(name)}",
                $"description: {YamlText.Scalar(description)}",
                $"look_back: {Wording.Count(LookBackYears, "year")}",
                .. Items.Length > 0 ? ["", "rules:"] : Array.Empty<string>(),
                .. Items
                    .GroupBy(item => item.Criterion.Name)
                    .SelectMany(named =>
                        named.Select(
                            (item, twin) =>
                                $"  - {{name: {named.Key}{(twin > 0 ? $"_{twin + 1}" : "")}, when: {YamlText.Scalar(item.Criterion.When)}, points: "
                                + $"{item.Points}}}"
                        )
                    ),
                "",
                "intervals:",
                .. Steps.Select(step => $"  - {{when: points >= {step.From}, every: {step.Every}}}"),
                $"  - {{every: {ScoreTable.Intervals[Levels[0]]}}}",
                "",
            ]
        );
}
