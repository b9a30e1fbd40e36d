namespace BtbScheduler.Planning.Feeds;

/// <summary>A stretch of time that a feed covers, or one that it misses.</summary>
/// <param name="Feed">The feed.</param>
/// <param name="Days">The stretch.</param>
/// <param name="Rows">The feed's records of those days. A stay counts at each of its ends.</param>
/// <param name="IsCovered">False for a gap.</param>
/// <param name="IsStated">Whether an import said that it is covered. Otherwise the records alone tell.</param>
public sealed record FeedPeriod(Feed Feed, DateRange Days, long Rows, bool IsCovered, bool IsStated);
