namespace BtbScheduler.Planning.Reviews;

/// <summary>One doubt about one herd's exemption, delay or absence. Stores hold these properties by name.</summary>
/// <param name="HerdId">The herd, or the holding that may be one.</param>
/// <param name="Finding">The kind of doubt, such as "gap".</param>
/// <param name="Detail">What was found and how to settle it, in whole sentences.</param>
public sealed record ReviewFinding(string HerdId, string Finding, string Detail);
