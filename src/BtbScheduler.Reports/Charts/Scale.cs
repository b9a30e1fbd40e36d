namespace BtbScheduler.Reports.Charts;

/// <summary>One axis of a chart. An end that is null fits the data.</summary>
internal sealed record Scale(string Title, double? From = null, double? To = null)
{
    public bool IsPercent { get; init; }

    public bool IsLogarithmic { get; init; }

    /// <summary>For years and counts, which have no halves.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Its values are <see cref="DateOnly.DayNumber"/>s.</summary>
    public bool IsDate { get; init; }

    public string NumberFormat
    {
        get
        {
            if (IsPercent)
            {
                return "0.######%";
            }

            return IsWhole ? "0" : "#,0.########";
        }
    }
}
