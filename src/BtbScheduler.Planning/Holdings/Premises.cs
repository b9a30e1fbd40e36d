namespace BtbScheduler.Planning.Holdings;

/// <summary>
/// What a tracing system says of one of its locations. Unlike a register, it does not say which herds are ours.
/// </summary>
internal sealed record Premises(HoldingId Id, HoldingKind? Kind, HoldingId? Cph);
