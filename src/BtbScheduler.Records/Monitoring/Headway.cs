namespace BtbScheduler.Records.Storage;

/// <summary>How far a long task has come.</summary>
/// <param name="Task">What is being done, such as "Reading movements.csv".</param>
/// <param name="Share">The share that is done, from 0 to 1; null where it cannot be told.</param>
public readonly record struct Headway(string Task, double? Share);
