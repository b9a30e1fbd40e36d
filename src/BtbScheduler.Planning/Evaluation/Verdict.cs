using System.Diagnostics.CodeAnalysis;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>A plan's mean latent infection against the baseline's, in the bands of Bessell et al. 2013.</summary>
public sealed class Verdict
{
    private readonly string word;

    private Verdict(string word) => this.word = word;

    /// <summary>More than 5% lower.</summary>
    public static Verdict Improved { get; } = new("improved");

    /// <summary>Within 5%, inclusive.</summary>
    public static Verdict Similar { get; } = new("similar");

    /// <summary>Lower detection: up to 15% higher, inclusive.</summary>
    public static Verdict Lower { get; } = new("lower");

    public static Verdict Unacceptable { get; } = new("unacceptable");

    /// <summary>Every verdict, the best first.</summary>
    public static IReadOnlyList<Verdict> All { get; } = [Improved, Similar, Lower, Unacceptable];

    /// <summary>The word for people. The key "lower" is of detection, and would be read as less infection.</summary>
    public string InWords => this == Lower ? "worse" : word;

    /// <summary>The word for people, from a key that was stored.</summary>
    [return: NotNullIfNotNull(nameof(key))]
    public static string? WordsFor(string? key) => All.FirstOrDefault(verdict => verdict.word == key)?.InWords ?? key;

    public static Verdict Of(double latent, double baseline)
    {
        // Two plans that both leave none are alike.
        double ratio = latent == baseline ? 1 : latent / baseline;
        return ratio switch
        {
            < 0.95 => Improved,
            <= 1.05 => Similar,
            <= 1.15 => Lower,
            _ => Unacceptable,
        };
    }

    public bool IsWorseThan(Verdict other) => All.SkipWhile(verdict => verdict != other).Skip(1).Contains(this);

    public override string ToString() => word;
}
