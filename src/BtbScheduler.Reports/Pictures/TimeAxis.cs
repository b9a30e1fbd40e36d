using System.Globalization;
using BtbScheduler.Planning;

namespace BtbScheduler.Reports.Pictures;

/// <summary>Lays the days of a period out from left to right.</summary>
internal sealed record TimeAxis(DateRange Period, double Left, double Right)
{
    private const double LeastGapBetweenLabels = 70;

    /// <summary>The middle of a day.</summary>
    public double At(DateOnly day) =>
        Left + ((Right - Left) * (day.DayNumber - Period.First.DayNumber + 0.5) / Period.Length);

    /// <summary>Draws a faint line down from each date that it labels.</summary>
    public void Draw(Drawing drawing, double top, double bottom)
    {
        (DateOnly[] days, string form) = Ticks();
        foreach (DateOnly day in days)
        {
            string label = day.ToString(form, CultureInfo.InvariantCulture);
            double halfWidth = label.Length * Drawing.LetterWidth / 2;
            drawing.Line(new Pixel(At(day), top - 6), new Pixel(At(day), bottom), "#e4e4e4");
            drawing.Text(new Pixel(Math.Min(At(day), drawing.Width - halfWidth), top - 16), label, anchor: "middle");
        }
    }

    /// <summary>The finest round dates that have room for their labels.</summary>
    private (DateOnly[] Days, string Form) Ticks()
    {
        const int DaysInMonth = 28;
        double leastDays = LeastGapBetweenLabels * Period.Length / (Right - Left);
        IEnumerable<DateOnly> all = Enumerable.Range(0, Period.Length).Select(Period.First.AddDays);
        if (leastDays <= DaysInMonth && Period.Length < 3 * DaysInMonth)
        {
            return ([.. all.Where((_, index) => index % (int)Math.Ceiling(leastDays) == 0)], "d MMM");
        }

        int[] steps = [1, 2, 3, 6, 12, 24, 60, 120, 600, 1200];
        int months = steps.FirstOrDefault(step => step * 30.4 >= leastDays, steps[^1]);
        DateOnly[] days = [.. all.Where(day => day.Day == 1 && ((12 * day.Year) + day.Month - 1) % months == 0)];
        return (days, months < 12 ? "MMM yyyy" : "yyyy");
    }
}
