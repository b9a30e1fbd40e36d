namespace BtbScheduler.Planning.Residence;

/// <summary>A time in which a herd had no cattle.</summary>
/// <param name="From">The day on which its last animal left; null for the time before its first was seen.</param>
/// <param name="Until">The day of the next arrival; null if there has been none.</param>
internal readonly record struct EmptySpell(DateOnly? From, DateOnly? Until)
{
    /// <summary>Whether the herd had no cattle at the end of a day, and had them by a later one.</summary>
    public bool SpansAndEndsBy(DateOnly day, DateOnly endsBy)
    {
        bool hadBegun = From is null || From <= day;
        return hadBegun && Until is { } arrival && day < arrival && arrival <= endsBy;
    }
}
