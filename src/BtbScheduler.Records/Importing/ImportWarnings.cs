namespace BtbScheduler.Records.Importing;

/// <summary>Tells the user which of a file's rows were rejected, and what the others did to earlier records.</summary>
internal static class ImportWarnings
{
    private const int MostReasonsNamed = 10;
    private const int MostLinesNamed = 10;

    public static void Give(ImportResult result, Action<string> warn)
    {
        WarnOfRejectedRows(result, warn);
        if (result.Amended > 0)
        {
            warn($"{result.File} amends {Wording.Count(result.Amended, "row")} imported before.");
        }

        if (result.Cancelled > 0)
        {
            warn($"{result.File} cancels {Wording.Count(result.Cancelled, "row")} imported before.");
        }

        if (result.Rows == 0)
        {
            warn($"{result.File} has a header and no rows.");
        }
    }

    private static void WarnOfRejectedRows(ImportResult result, Action<string> warn)
    {
        IGrouping<string, RejectedRow>[] reasons = [.. result.Rejected.GroupBy(row => row.Reason)];
        foreach (IGrouping<string, RejectedRow> reason in reasons.Take(MostReasonsNamed))
        {
            string[] lines = [.. reason.Select(row => $"{row.Line}")];
            string count = Wording.Count(lines.Length, "row");
            string someLines = Wording.Some(lines, MostLinesNamed);
            string advice = lines.Length > MostLinesNamed ? " 'btb quality --rows' lists them all." : "";
            warn($"{result.File}: {count} rejected (line {someLines}): {reason.Key}.{advice}");
        }

        int more = reasons.Skip(MostReasonsNamed).Sum(reason => reason.Count());
        if (more > 0)
        {
            warn($"{result.File}: {more:N0} more rejected for other reasons. 'btb quality --rows' lists them all.");
        }
    }
}
