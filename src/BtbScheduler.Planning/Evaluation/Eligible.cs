using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Which of a herd's animals a herd test covers.</summary>
public sealed class Eligible
{
    /// <summary>Null for <see cref="AsLastTest"/>.</summary>
    private readonly double? share;

    private Eligible(double? share) => this.share = share;

    public static Eligible All { get; } = new(1);

    /// <summary>
    /// The share that the herd's last whole-herd test covered; all of them where none gives its animals.
    /// </summary>
    public static Eligible AsLastTest { get; } = new(null);

    public static Eligible Share(Probability share) => new(share);

    public override string ToString() =>
        share switch
        {
            null => "as many as at the herd's last test",
            1 => "all",
            _ => $"{share:0.#%}",
        };

    internal double ShareOf(Herd herd, DateOnly day) => share ?? herd.ShareLastTested(day) ?? 1;
}
