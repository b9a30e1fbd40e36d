namespace BtbScheduler.Planning.Forecasts;

/// <summary>One step of a forecast: a calendar year, or its part before or after the as-of date.</summary>
internal sealed record ForecastPeriod(DateOnly First, DateOnly Last, bool IsPast)
{
    public int Year => First.Year;

    /// <summary>Its length, as a share of its year.</summary>
    public double Length => (Last.DayNumber - First.DayNumber + 1.0) / YearRange.EndOf(Year).DayOfYear;

    /// <summary>A period for each year, except that the as-of date cuts its own year in two.</summary>
    public static ForecastPeriod[] Of(YearRange years, DateOnly asOf)
    {
        List<ForecastPeriod> periods = [];
        foreach (int year in years.Each)
        {
            DateOnly first = YearRange.StartOf(year);
            DateOnly last = YearRange.EndOf(year);
            if (first <= asOf && asOf < last)
            {
                periods.Add(new ForecastPeriod(first, asOf, IsPast: true));
                periods.Add(new ForecastPeriod(asOf.AddDays(1), last, IsPast: false));
            }
            else
            {
                periods.Add(new ForecastPeriod(first, last, IsPast: last <= asOf));
            }
        }

        return [.. periods];
    }

    public bool Contains(DateOnly day) => First <= day && day <= Last;
}
