namespace BtbScheduler.Planning.Forecasts;

/// <summary>One step of a forecast: a calendar year, or its part before or after the as-of date.</summary>
internal sealed record Period(DateOnly First, DateOnly Last, bool IsPast)
{
    public int Year => First.Year;

    /// <summary>As a share of its year.</summary>
    public double Length => (Last.DayNumber - First.DayNumber + 1.0) / YearRange.EndOf(Year).DayOfYear;

    public static Period[] Of(YearRange years, DateOnly asOf) =>
        [
            .. years.Each.SelectMany(year =>
                (YearRange.StartOf(year), YearRange.EndOf(year)) switch
                {
                    var (first, last) when first <= asOf && asOf < last =>
                    [
                        new(first, asOf, true),
                        new(asOf.AddDays(1), last, false),
                    ],
                    var (first, last) => (Period[])[new(first, last, last <= asOf)],
                }
            ),
        ];

    public bool Contains(DateOnly day) => First <= day && day <= Last;
}
