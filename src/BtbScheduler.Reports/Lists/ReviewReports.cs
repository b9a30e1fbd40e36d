using BtbScheduler.Planning.Reviews;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Lists;

/// <summary>The herds whose exemption, delay or absence rests on something doubtful.</summary>
public static class ReviewReports
{
    public static Report Findings(IEnumerable<ReviewFinding> findings) =>
        new(
            Table.Of(
                findings,
                ("herd_id", row => row.HerdId),
                ("finding", row => row.Finding),
                ("detail", row => row.Detail)
            )
        );

    /// <summary>The totals, in one sentence.</summary>
    public static string Summary(IReadOnlyList<ReviewFinding> findings)
    {
        if (findings.Count == 0)
        {
            return "The review has 0 findings.";
        }

        int herds = findings.DistinctBy(finding => finding.HerdId).Count();
        IEnumerable<string> kinds = findings
            .CountBy(finding => finding.Finding)
            .OrderByDescending(kind => kind.Value)
            .ThenBy(kind => kind.Key, StringComparer.Ordinal)
            .Select(kind => $"{kind.Value:N0} {kind.Key}");
        return $"The review has {Wording.Count(findings.Count, "finding")}, "
            + $"of {Wording.Count(herds, "herd")}: {string.Join(", ", kinds)}.";
    }
}
