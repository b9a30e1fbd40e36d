using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Parsing;

/// <summary>Checks a table's values as a whole, once every row has been parsed.</summary>
/// <param name="table">The table.</param>
/// <param name="columns">The readers of its columns, which remember what they have read.</param>
/// <param name="today">The day of the import.</param>
/// <param name="lastBelievableDay">Rows with later dates have been rejected already.</param>
/// <param name="warn">Is told of doubts.</param>
internal sealed class ValueChecks(
    RecordTable table,
    ColumnReader[] columns,
    DateOnly today,
    DateOnly lastBelievableDay,
    Action<string> warn
)
{
    private const int MostCodesNamed = 20;

    private static readonly string[] UsualRisks = ["high", "edge", "low"];

    /// <summary>
    /// Refuses counts that can be read in two ways. A herd of 2.000 that was read as two would be exempt for its size.
    /// </summary>
    /// <exception cref="BadInputException">A column has such counts.</exception>
    public void RefuseDoubtfulCounts()
    {
        foreach (ColumnReader column in columns)
        {
            if (column.FindDoubtfulThousands() is { } counts)
            {
                string number = counts.Doubtful[..^".000".Length];
                throw new BadInputException(
                    $"{table.Name}: {column.Field.Name} has both '{counts.Plain}' and '{counts.Doubtful}', "
                        + $"which may be {number} or {number}000. "
                        + "Write the counts with no decimals and no thousands separator."
                );
            }
        }
    }

    /// <summary>Warns of values that were read, but that are more likely slips.</summary>
    public void WarnOfLikelySlips()
    {
        WarnOfUnusualRisks();
        WarnOfUnfamiliarResults();
        WarnOfFutureEvents();
    }

    // Any label is allowed, but "HRA" in place of "high" would hide every high-risk import.
    private void WarnOfUnusualRisks()
    {
        IEnumerable<string> risks = columns
            .Where(column => column.Field == AreaRows.Risk)
            .SelectMany(column => column.Values)
            .OfType<string>();
        string[] unusual = [.. risks.Except(UsualRisks, StringComparer.OrdinalIgnoreCase).Select(Wording.Quote)];
        if (unusual.Length > 0)
        {
            warn(
                $"{table.Name}: only the risk 'high' makes an import high-risk, "
                    + $"so not {Wording.List(unusual, "and")}. A map can translate labels."
            );
        }
    }

    private void WarnOfUnfamiliarResults()
    {
        foreach (ColumnReader column in columns.Where(column => column.Field == TestLayouts.Result))
        {
            string[] codes = [.. column.TextsOf(TestLayouts.Unfamiliar).Select(Wording.Quote)];
            if (codes.Length > 0)
            {
                warn(
                    $"{table.Name}: the result {Wording.List(codes.Take(MostCodesNamed), "or")} is not known, "
                        + "so it is unknown whether those tests were clear. "
                        + "Undo the import, and translate each code to clear, reactor or inconclusive in a map."
                );
            }
        }
    }

    private void WarnOfFutureEvents()
    {
        if (table.Fit.Kind.IsList)
        {
            return;
        }

        foreach (ColumnReader column in columns)
        {
            (DateOnly day, long line) = column.Latest;
            if (day <= lastBelievableDay && day > today.AddYears(1))
            {
                warn(
                    $"{table.Name}, line {line}: {column.Field.Name} is {day:O}, over a year from now. "
                        + "If that is a slip, undo the import and correct it."
                );
            }
        }
    }
}
