namespace BtbScheduler.Records.Files;

/// <summary>
/// Reads the dates of one column. Whether day or month comes first is settled once, for the whole column.
/// </summary>
/// <param name="file">The name to give in messages.</param>
/// <param name="name">The column's name.</param>
/// <param name="cells">
/// Every cell of the column. They are read only if the order is in doubt, and only until one proves it.
/// </param>
/// <param name="others">The file's other date columns, which speak for one that proves nothing itself.</param>
/// <param name="warn">Is told when the order is not the default, or is not proven.</param>
internal sealed class DateColumn(
    string file,
    string name,
    IEnumerable<(long Line, string Text)> cells,
    IEnumerable<DateColumn> others,
    Action<string> warn
)
{
    private readonly Lazy<Proof?> ownProof = new(() =>
        cells
            .DistinctBy(cell => cell.Text)
            .Select(cell => Proof.Of(name, cell.Line, cell.Text))
            .FirstOrDefault(proof => proof is not null)
    );

    private bool? monthFirst;

    /// <summary>Reads one cell; null where the text is no date.</summary>
    /// <exception cref="BadInputException">The column has both orders.</exception>
    public DateOnly? Read(string text, long line)
    {
        (DateOnly? dayFirst, DateOnly? otherWay) = DateForms.Read(text);
        if (dayFirst == otherWay)
        {
            return dayFirst;
        }

        monthFirst ??= ProvesMonthFirst();
        DateOnly? date = monthFirst.Value ? otherWay : dayFirst;
        if (date is not null)
        {
            return date;
        }

        // This cell is a date only in the order that an earlier cell ruled out.
        Proof earlier = ownProof.Value!;
        Proof here = Proof.Of(name, line, text)!;
        (Proof day, Proof month) = here.MonthFirst ? (earlier, here) : (here, earlier);
        throw new BadInputException(
            $"{file}: {name} has the day first on line {day.Line} ({day.Text}) and the "
                + $"month first on line {month.Line} ({month.Text}). "
                + "Write every date as year-month-day."
        );
    }

    private bool ProvesMonthFirst()
    {
        Proof? proof = ownProof.Value ?? ProofFromOtherColumns();
        if (proof is null)
        {
            warn(
                $"{file}: {name} could be day first or month first, and is read day first. "
                    + "If that is wrong, write the dates as year-month-day."
            );
        }
        else if (proof.MonthFirst)
        {
            warn($"{file}: {name} is read month first, because line {proof.Line} has {proof.Text} as {proof.Column}.");
        }

        return proof is { MonthFirst: true };
    }

    /// <summary>Finds a proof in another column. If they disagree, day first wins.</summary>
    private Proof? ProofFromOtherColumns() =>
        others
            .Select(column => column.ownProof.Value)
            .OfType<Proof>()
            .OrderBy(proof => proof.MonthFirst)
            .FirstOrDefault();

    /// <summary>A cell that is a date in one order only.</summary>
    private sealed record Proof(string Column, long Line, string Text, bool MonthFirst)
    {
        public static Proof? Of(string column, long line, string text)
        {
            (DateOnly? dayFirst, DateOnly? monthFirst) = DateForms.Read(text);
            return dayFirst.HasValue == monthFirst.HasValue ? null : new Proof(column, line, text, monthFirst.HasValue);
        }
    }
}
