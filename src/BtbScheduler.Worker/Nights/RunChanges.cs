using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Worker.Nights;

/// <summary>Says what a run changed, in the same words for the log and the pages.</summary>
internal static class RunChanges
{
    public static string Describe(Run run)
    {
        if (run.VerdictBefore is null)
        {
            return "There is no earlier list to compare with.";
        }

        string intervals = Wording.Count(run.IntervalsChanged ?? 0, "interval");
        string overdue = Wording.Count(run.NewlyOverdue ?? 0, "herd");
        string verdict =
            run.VerdictBefore == run.Verdict ? "" : $", and the verdict was {Verdict.WordsFor(run.VerdictBefore)}";
        return $"Since the last run: {intervals} changed, {overdue} newly overdue{verdict}.";
    }
}
