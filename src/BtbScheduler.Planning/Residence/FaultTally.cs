namespace BtbScheduler.Planning.Residence;

/// <summary>How often each fault was met, and the first animal, in order of id, that shows it.</summary>
internal sealed class FaultTally
{
    private readonly Dictionary<string, long> counts = [];
    private readonly Dictionary<string, string> examples = [];

    public long this[HistoryFault fault] => counts.GetValueOrDefault(fault.Name);

    public void Add(HistoryFault fault, long count, string? animalId = null)
    {
        counts[fault.Name] = this[fault] + count;
        if (animalId is null)
        {
            return;
        }

        string? example = examples.GetValueOrDefault(fault.Name);
        if (example is null || string.CompareOrdinal(animalId, example) < 0)
        {
            examples[fault.Name] = animalId;
        }
    }

    /// <summary>Warns of each fault whose count is above zero, and says how it was mended.</summary>
    public void Report(Action<string> warn)
    {
        foreach (HistoryFault fault in HistoryFault.All.Where(fault => this[fault] > 0))
        {
            string example = examples.TryGetValue(fault.Name, out string? animal) ? $" (such as {animal})" : "";
            string cases = Wording.Count(this[fault], "case");
            warn($"{cases} in animals' histories where {fault.Problem}{example}: {fault.Mend}.");
        }
    }
}
