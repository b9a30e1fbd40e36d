using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>Something that a rule can ask about a herd.</summary>
public sealed class HerdFact
{
    internal HerdFact(string name, FactType type, string meaning, Func<LookBack, Value> derive)
    {
        Name = name;
        Type = type;
        Meaning = meaning;
        Derive = derive;
    }

    public string Name { get; }

    public FactType Type { get; }

    public string Meaning { get; }

    internal Func<LookBack, Value> Derive { get; }

    /// <summary>The records that it is worked out from; null for the register and the areas.</summary>
    internal RecordTopic? Topic { get; init; }

    /// <summary>
    /// A released rule file may read a register's column of this name, so such a column hides the fact.
    /// </summary>
    internal bool YieldsToColumn { get; init; }
}
