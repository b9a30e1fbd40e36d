namespace BtbScheduler.Planning.Synthetic;

/// <summary>A made-up birth, move, death or slaughter.</summary>
public sealed record SyntheticMove(string Animal, DateOnly Date, string? From, string? To, string Type);
