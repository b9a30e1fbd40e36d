using System.Runtime.CompilerServices;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>One comparison of a rule set, put to all herds at once.</summary>
internal sealed class Probe
{
    public const int PossibleAnswers = 3;

    // The first two are the bytes of false and true, so that the common case has no branch.
    private const byte No = 0,
        Yes = 1,
        Unknown = 2;
    private const int MostBytesKept = 64 << 20;

    /// <summary>Sides that are closer than this are compared exactly.</summary>
    private const double Close = 1e-9;

    private readonly Term term;
    private readonly Bindings bindings;
    private readonly bool assuming;
    private readonly RoughTerm[] sides;
    private readonly byte[]?[] kept;
    private int[]? askedAt;

    public Probe(Term term, Bindings bindings, bool assuming)
    {
        (this.term, this.bindings, this.assuming, Axes) = (term, bindings, assuming, bindings.AxesOf(term.Names));
        sides = term is Comparison { IsEquality: false }
            ? [.. term.Parts.Select(side => new RoughTerm(side, bindings, assuming))]
            : [];
        kept = new byte[
            bindings.SettingsOf(Axes) * bindings.Herds <= MostBytesKept ? (int)bindings.SettingsOf(Axes) : 0
        ][];
    }

    public int[] Axes { get; }

    /// <summary>Each herd's, as at the last <see cref="Ask"/>.</summary>
    public byte[] Answers { get; private set; } = [];

    /// <returns>The answers that it had before; null if its parameters have not moved.</returns>
    public byte[]? Ask()
    {
        if (bindings.Unmoved(Axes, ref askedAt))
        {
            return null;
        }

        byte[] before = Answers;
        Answers = kept.Length == 0 ? WorkOut() : kept[bindings.SettingOf(Axes)] ??= WorkOut();
        return before;
    }

    private byte[] WorkOut()
    {
        byte[] answers = new byte[bindings.Herds];
        (double[] left, double[] right) = sides is [var first, var second]
            ? (first.Values(), second.Values())
            : ([], []);
        bool less = term is Comparison { Operator: ['<', ..] };
        for (int herd = 0; herd < answers.Length; herd++)
        {
            double gap = left.Length == 0 ? 0 : left[herd] - right[herd];
            answers[herd] =
                gap != 0 && Math.Abs(gap) > Close * (1 + Math.Abs(right[herd]))
                    ? Unsafe.BitCast<bool, byte>(gap < 0 == less)
                    : Exact(herd);
        }

        return answers;
    }

    private byte Exact(int herd) =>
        term.Evaluate(name => bindings.ValueOf(name, herd, assuming)).Truth switch
        {
            true => Yes,
            false => No,
            null => Unknown,
        };
}
