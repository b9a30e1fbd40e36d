using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Rules.Definitions;

/// <summary>The names that a rule file's conditions may read, as far as the file has been read.</summary>
internal sealed class NameScope
{
    /// <summary>
    /// Released rule files may give a rule or a parameter one of these facts' names, which then hides the fact.
    /// </summary>
    private static readonly string[] FactsThatMayBeHidden =
    [
        "incidents",
        "months_since_incident",
        "herd_status",
        "months_without_cattle",
        "months_of_tb_records",
        "source_herds",
        "ingoing_chain",
        "animals_from_incident_herds",
        "local_incidence",
    ];

    private readonly Dictionary<string, FactType> catalogue;
    private readonly Dictionary<string, FactType> readable;
    private readonly OrderedDictionary<string, FactType> factsRead = [];
    private readonly HashSet<string> declared = [Identifiers.Points];

    public NameScope(IReadOnlyDictionary<string, FactType> facts)
    {
        catalogue = new(facts);
        readable = new(facts);
        readable.Remove(Identifiers.Points);
    }

    /// <summary>All the facts that there are, with their types.</summary>
    public IReadOnlyDictionary<string, FactType> Catalogue => catalogue;

    /// <summary>The facts that conditions have read, in order of first use.</summary>
    public IReadOnlyDictionary<string, FactType> FactsRead => factsRead;

    /// <summary>Takes a name for a column of the register, unless it is already a fact.</summary>
    public void AddColumn(string name)
    {
        if (catalogue.TryAdd(name, FactType.Column))
        {
            readable[name] = FactType.Column;
        }
    }

    /// <summary>Adds the name of a parameter or a rule.</summary>
    public void Declare(string name, FactType type, YamlValue place)
    {
        bool isReserved =
            name == Identifiers.Points || Grammar.Keywords.Contains(name, StringComparer.OrdinalIgnoreCase);
        if (!Identifiers.IsValid(name) || isReserved)
        {
            throw place.Error(
                $"{Wording.Quote(name)} cannot be a name. "
                    + "Use letters, digits and underscores, as in large_herd, and no word of the language."
            );
        }

        // A file's own names hide a register's columns, so that a new column cannot break a rule file.
        bool isBuiltInFact = catalogue.GetValueOrDefault(name, FactType.Column) != FactType.Column;
        if (declared.Contains(name) || (isBuiltInFact && !FactsThatMayBeHidden.Contains(name)))
        {
            throw place.Error($"'{name}' is already the name of a fact, a parameter or a rule. Choose another.");
        }

        declared.Add(name);
        readable[name] = type;
    }

    /// <summary>Lets the conditions that follow read the points.</summary>
    public void BeginIntervals() => readable[Identifiers.Points] = FactType.Number;

    /// <summary>Lets the conditions that follow read the herd's routine interval, and no longer the points.</summary>
    public void BeginFollowUps()
    {
        readable.Remove(Identifiers.Points);
        readable[FollowUp.IntervalName] = FactType.Number;
    }

    /// <summary>Parses and checks a condition, and notes the facts that it reads.</summary>
    public Condition ReadCondition(YamlValue entry) => Read(entry, readable, notFacts: []);

    /// <summary>
    /// The same for a follow-up's, in which the interval and the event's facts hide any such columns.
    /// </summary>
    public Condition ReadFollowUpCondition(YamlValue entry, string[] eventFacts)
    {
        Dictionary<string, FactType> inScope = new(readable);
        foreach (string name in eventFacts.Except(declared))
        {
            inScope[name] = EventFacts.TypeOf(name);
        }

        return Read(entry, inScope, notFacts: [FollowUp.IntervalName, .. eventFacts]);
    }

    private static Condition Parse(YamlValue entry, Dictionary<string, FactType> inScope)
    {
        try
        {
            return Condition.Parse(entry.Text, inScope);
        }
        catch (UnknownFactException error)
        {
            throw error.At(entry, Prefix());
        }
        catch (FormatException error)
        {
            throw entry.Error(Prefix() + error.Message);
        }

        string Prefix() => $"in {Wording.Quote(entry.Text)}: ";
    }

    private Condition Read(YamlValue entry, Dictionary<string, FactType> inScope, string[] notFacts)
    {
        Condition condition = Parse(entry, inScope);
        foreach (string name in condition.Names)
        {
            if (catalogue.TryGetValue(name, out FactType type) && !declared.Contains(name) && !notFacts.Contains(name))
            {
                factsRead.TryAdd(name, type);
            }
        }

        return condition;
    }
}
