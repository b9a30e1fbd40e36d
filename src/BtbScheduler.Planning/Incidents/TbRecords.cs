using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Incidents;

/// <summary>All that the records say of TB in one herd.</summary>
internal sealed record TbRecords(HerdTest[] Tests, Lesion[] Lesions, RecordedIncident[] Incidents)
{
    /// <summary>Whether any record, of any date, would open an incident.</summary>
    public bool HasSignOfTb =>
        Lesions.Length > 0 || Incidents.Length > 0 || Array.Exists(Tests, test => test.OpensIncident);
}
