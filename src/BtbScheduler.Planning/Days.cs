namespace BtbScheduler.Planning;

/// <summary>Small sums with days.</summary>
internal static class Days
{
    public static DateOnly Earlier(DateOnly day, DateOnly? other) => other < day ? other.Value : day;

    public static DateOnly Later(DateOnly day, DateOnly? other) => other > day ? other.Value : day;

    /// <summary>0 if the second day is the earlier.</summary>
    public static int WholeMonths(DateOnly from, DateOnly to)
    {
        int months = ((to.Year - from.Year) * 12) + to.Month - from.Month;
        return Math.Max(0, from.AddMonths(months) > to ? months - 1 : months);
    }
}
