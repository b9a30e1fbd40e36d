using System.Runtime.CompilerServices;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>One comparison of a rule set, put to all herds at once.</summary>
internal sealed class SweptComparison
{
    public const int PossibleAnswers = 3;

    // The first two are the bytes of false and true, so that the common case has no branch.
    private const byte No = 0;
    private const byte Yes = 1;
    private const byte Unknown = 2;

    private const int MostBytesCached = 64 << 20;

    /// <summary>Sides that are closer than this are compared exactly.</summary>
    private const double Close = 1e-9;

    private readonly Term term;
    private readonly SweepValues sweep;
    private readonly bool useAssumptions;
    private readonly int[] axes;

    /// <summary>The two sides of an inequality. Any other term has none, and is evaluated exactly.</summary>
    private readonly ApproximateTerm[] sides = [];

    /// <summary>The answers for each setting of its axes; empty if they would take too much memory.</summary>
    private readonly byte[]?[] answersBySetting = [];
    private int[]? answeredAt;

    public SweptComparison(Term term, SweepValues sweep, bool useAssumptions)
    {
        this.term = term;
        this.sweep = sweep;
        this.useAssumptions = useAssumptions;
        axes = sweep.AxesOf(term.Names);
        if (term is ValueComparison { IsEquality: false })
        {
            sides = [.. term.Parts.Select(side => new ApproximateTerm(side, sweep, useAssumptions))];
        }

        double settings = sweep.CountSettings(axes);
        if (settings * sweep.Herds <= MostBytesCached)
        {
            answersBySetting = new byte[(int)settings][];
        }
    }

    /// <summary>Each herd's answer, as at the last <see cref="Update"/>.</summary>
    public byte[] Answers { get; private set; } = [];

    /// <summary>Brings the answers up to date with the parameters.</summary>
    /// <returns>The answers that it had before; null if its parameters have not moved.</returns>
    public byte[]? Update()
    {
        bool hasMoved = sweep.RecordPosition(axes, ref answeredAt);
        if (!hasMoved)
        {
            return null;
        }

        byte[] before = Answers;
        Answers = answersBySetting.Length == 0 ? AnswerAll() : AnswerAllFromCache();
        return before;
    }

    private byte[] AnswerAllFromCache()
    {
        int setting = sweep.CurrentSetting(axes);
        return answersBySetting[setting] ??= AnswerAll();
    }

    private byte[] AnswerAll()
    {
        byte[] answers = new byte[sweep.Herds];
        if (sides.Length == 0)
        {
            for (int herd = 0; herd < answers.Length; herd++)
            {
                answers[herd] = AnswerExactly(herd);
            }

            return answers;
        }

        double[] left = sides[0].Values();
        double[] right = sides[1].Values();
        bool asksIfLess = term is ValueComparison { Operator: "<" or "<=" };
        for (int herd = 0; herd < answers.Length; herd++)
        {
            // A gap of NaN is never clear.
            double gap = left[herd] - right[herd];
            bool isClear = Math.Abs(gap) > Close * (1 + Math.Abs(right[herd]));
            bool isLess = gap < 0;
            answers[herd] = isClear ? Unsafe.BitCast<bool, byte>(isLess == asksIfLess) : AnswerExactly(herd);
        }

        return answers;
    }

    private byte AnswerExactly(int herd) =>
        term.Evaluate(name => sweep.ValueOf(name, herd, useAssumptions)).Truth switch
        {
            true => Yes,
            false => No,
            null => Unknown,
        };
}
