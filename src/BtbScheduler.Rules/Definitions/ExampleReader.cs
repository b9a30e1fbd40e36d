using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Parameters;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Reads one entry of <c>examples</c>.</summary>
internal static class ExampleReader
{
    public static Example Read(YamlValue entry, IReadOnlyDictionary<string, FactType> facts)
    {
        entry.WithKeys("facts", "on", "expect", "after", "owes");
        IReadOnlyList<YamlValue> written = entry.Optional("facts")?.Entries ?? [];
        string[] eventFacts = EventFacts.Of(entry.Optional("after")?.Text);
        Dictionary<string, Value> given = written.ToDictionary(
            fact => fact.Name,
            fact =>
                eventFacts.Contains(fact.Name)
                    ? ValueReader.Fact(fact, EventFacts.TypeOf(fact.Name))
                    : ReadFact(fact, facts)
        );
        var example = new Example(entry.Line, given, entry.Required("expect", "4 years").Parsed(TestInterval.Parse))
        {
            On = entry.Optional("on") is { } day ? ValueReader.Date(day, day.Text) : null,
        };
        if (entry.Optional("after") is null && entry.Optional("owes") is null)
        {
            return example;
        }

        return example with
        {
            After = entry.Required("after", HerdEvents.IncidentEnded).Text,
            Owes = [.. OwedIn(entry.Required("owes", "[check_test]")).Select(name => name.Text)],
        };
    }

    /// <summary>Refuses a misspelt event, after which nothing is owed and the example could pass.</summary>
    public static void CheckNames(YamlValue entry, IReadOnlyList<FollowUp> followUps)
    {
        if (entry.Optional("after") is not { } after)
        {
            return;
        }

        string[] names = [.. followUps.Select(followUp => followUp.Name)];
        Require(after, [.. HerdEvents.All, .. names], "an event or a follow-up");
        foreach (YamlValue owed in OwedIn(entry.Optional("owes")!))
        {
            Require(owed, names, "a follow-up");
        }
    }

    private static Value ReadFact(YamlValue fact, IReadOnlyDictionary<string, FactType> facts)
    {
        if (!facts.TryGetValue(fact.Name, out FactType type))
        {
            throw UnknownFactException.For(fact.Name, facts.Keys).At(fact);
        }

        return ValueReader.Fact(fact, type);
    }

    private static IReadOnlyList<YamlValue> OwedIn(YamlValue owes) => owes.IsList ? owes.Items : [owes];

    private static void Require(YamlValue name, string[] known, string what)
    {
        if (!known.Contains(name.Text))
        {
            string remedy = known.Length > 0 ? Wording.Suggest(name.Text, known) : "This rule set has none.";
            throw name.Error($"{Wording.Quote(name.Text)} is not {what}. {remedy}");
        }
    }
}
