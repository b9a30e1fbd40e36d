namespace BtbScheduler.Planning;

/// <summary>Small sums with days.</summary>
internal static class Days
{
    /// <summary>Returns the earlier of two days, or the first if the other is null.</summary>
    public static DateOnly Earlier(DateOnly day, DateOnly? other) => other < day ? other.Value : day;

    /// <summary>Returns the later of two days, or the first if the other is null.</summary>
    public static DateOnly Later(DateOnly day, DateOnly? other) => other > day ? other.Value : day;

    /// <summary>Counts the whole months from one day to another. It is 0 if the second day is the earlier.</summary>
    public static int WholeMonths(DateOnly from, DateOnly to)
    {
        int months = ((to.Year - from.Year) * 12) + to.Month - from.Month;
        if (from.AddMonths(months) > to)
        {
            months--;
        }

        return Math.Max(0, months);
    }
}
