namespace BtbScheduler.Records.Storage.Databases;

/// <summary>The parts of a store that can be written to at the same time, where the database allows it.</summary>
/// <remarks>PostgreSQL's locks are named after the members, and are taken in their order.</remarks>
internal enum StoreSection
{
    Records,
    Editions,
    Logs,
}
