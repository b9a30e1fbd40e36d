using BtbScheduler.Planning.Facts;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Application.RuleSets;

/// <summary>
/// What someone who writes rules can look up: the bundled rule sets, and the facts that rules can read.
/// </summary>
internal static class BrowseRules
{
    public static IEnumerable<RuleSet> Bundled()
    {
        IReadOnlyDictionary<string, FactType> facts = HerdFacts.Catalogue([]);
        return BundledRuleSets.Names.Select(name => RuleFileParser.Parse(name, BundledText(name), facts));
    }

    /// <exception cref="BadInputException">No bundled rule set has that name.</exception>
    public static string BundledText(string name) =>
        BundledRuleSets.Text(name)
        ?? throw new BadInputException(
            $"{Wording.Quote(name)} is not a bundled rule set. {Wording.Suggest(name, BundledRuleSets.Names)}"
        );

    /// <summary>The built-in facts, and the columns of the register if there is a store.</summary>
    public static IReadOnlyDictionary<string, FactType> Facts(string storeAddress) =>
        HerdFacts.Catalogue(Store.RegisterColumnsAt(storeAddress));
}
