namespace BtbScheduler.Records.Rows;

/// <summary>What is wrong with one row and, where there is one, the remedy.</summary>
internal sealed record Rejection(RowFault Fault, string Reason);
