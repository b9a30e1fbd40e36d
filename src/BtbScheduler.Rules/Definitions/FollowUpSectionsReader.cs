using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Rules.Definitions;

/// <summary>Gathers <c>follow_ups</c> and <c>incidents</c> from a rule file and those that it extends.</summary>
internal static class FollowUpSectionsReader
{
    /// <param name="files">The rule file, and those that it extends.</param>
    /// <param name="readCondition">Parses and checks a <c>when</c>, which may read some facts of its event.</param>
    public static FollowUpSections Read(RuleFileChain files, Func<YamlValue, string[], Condition> readCondition)
    {
        bool hasUsualCheckTest = files.Furthest.Optional("follow_ups") is null;
        OrderedDictionary<string, YamlValue> byName = [];
        foreach (YamlValue section in files.Each("follow_ups"))
        {
            if (section.Items.Count == 0)
            {
                RequireList(section);
                byName.Clear();
                hasUsualCheckTest = false;
            }

            AddOrReplace(byName, section.Items);
        }

        foreach (YamlValue section in files.Each("incidents"))
        {
            section.WithKeys("clear_tests", "clear_tests_if_confirmed", "from", "to", "trace_back");
        }

        List<(YamlValue, Condition?)> entries = [];
        foreach (YamlValue entry in byName.Values)
        {
            string[] eventFacts = EventFacts.Of(entry.Optional("after")?.Text);
            Condition? when = entry.Optional("when") is { } written ? readCondition(written, eventFacts) : null;
            entries.Add((entry, when));
        }

        bool replacesCheckTest = byName.ContainsKey(FollowUpSections.CheckTestName);
        return new FollowUpSections(hasUsualCheckTest && !replacesCheckTest, entries, files.Merged("incidents"));
    }

    private static void AddOrReplace(OrderedDictionary<string, YamlValue> byName, IReadOnlyList<YamlValue> ofOneFile)
    {
        HashSet<string> seen = [];
        foreach (YamlValue entry in ofOneFile)
        {
            string name = FollowUpSections.NameOf(entry);
            if (!seen.Add(name))
            {
                throw entry.Error($"two follow-ups are named '{name}'. Rename one.");
            }

            byName[name] = entry;
        }
    }

    // A bare key is more likely unfinished than meant to take away every check test.
    private static void RequireList(YamlValue section)
    {
        if (!section.IsList)
        {
            throw section.Error(
                "'follow_ups' is empty. List some, remove the key for the usual check test, or write [] for none."
            );
        }
    }
}
