namespace BtbScheduler.Planning.Holdings;

/// <summary>An area's risk between two dates, both inclusive. A missing date leaves that end open.</summary>
public sealed record AreaRisk(string Area, string Risk, DateOnly? From = null, DateOnly? To = null)
{
    internal bool IsHigh => "high".Equals(Risk, StringComparison.OrdinalIgnoreCase);

    internal bool Covers(DateOnly day) => (From is null || From <= day) && (To is null || day <= To);
}
