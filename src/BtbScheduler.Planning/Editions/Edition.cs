using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Editions;

/// <summary>
/// A year's list as plain data, which no later record or rule file can change. A draft has no number.
/// </summary>
/// <param name="Heading">What it was made from.</param>
/// <param name="Herds">Every open herd, due or not, in order of id.</param>
/// <param name="EvidenceOf">Gives the facts of one of those herds.</param>
public sealed record Edition(
    EditionHeading Heading,
    IReadOnlyList<ListedHerd> Herds,
    Func<ListedHerd, Evidence> EvidenceOf
)
{
    /// <summary>
    /// Gives what the review found when the list was made. Null in an edition of store format 5 or earlier.
    /// </summary>
    public Func<IReadOnlyList<ReviewFinding>>? Review { get; init; }

    /// <summary>
    /// In the order of the list: catch-up tests, the longest overdue leading; then by due date; then those set apart.
    /// </summary>
    public IEnumerable<(ListedHerd Herd, TestWindow Window)> Tests() =>
        Herds
            .Index()
            .SelectMany(
                herd => herd.Item.Windows,
                (herd, window) => (herd.Index, Status: herd.Item.StatusOf(window), Window: window)
            )
            .OrderBy(test => (test.Status, test.Window.OwedBy()))
            .Select(test => (Herds[test.Index], test.Window));

    public IEnumerable<ListedHerd> Exempt() =>
        Herds.Where(herd => herd.IsExempt() && (herd.ClosesOn is null || herd.ClosesOn >= Heading.Plan().FirstDay));

    /// <summary>The herd with an id, in any of its spellings.</summary>
    /// <exception cref="BadInputException">There is no such herd.</exception>
    public ListedHerd Find(string id)
    {
        foreach (string reading in ListedHerd.IdsFor(id))
        {
            if (Herds.FirstOrDefault(herd => herd.HerdId == reading) is { } exact)
            {
                return exact;
            }
        }

        ListedHerd[] alike = [.. Herds.Where(herd => NameComparer.Instance.Equals(herd.HerdId, id))];
        if (alike.Length == 1)
        {
            return alike[0];
        }

        string? nearest = Wording.Nearest(id, Herds.Select(herd => herd.HerdId));
        string advice = nearest is null ? "Check the id." : $"Did you mean '{nearest}'?";
        throw new BadInputException($"{Wording.Quote(id)} was not an open herd in {Heading.Title()}. {advice}");
    }

    /// <summary>The part of the list whose herds have a value in a column: area, or one of the register's.</summary>
    /// <exception cref="BadInputException">No herd has it.</exception>
    public Edition Where(string column, string value)
    {
        Edition part = Having(column, value);
        if (part.Herds.Count == 0)
        {
            throw new BadInputException(
                $"no herd in {Heading.Title()} has the {column} {Wording.Quote(value)}. Check both spellings."
            );
        }

        return part;
    }

    /// <summary>The part of the list whose herds have a value in a column, even if no herd has.</summary>
    public Edition Having(string column, string value)
    {
        // Where 00001 and 1 are both herds, an id that is spelt exactly means one of them.
        bool isExact = column == "herd_id" && Herds.Any(herd => herd.HerdId == value);
        IEqualityComparer<string> alike = isExact ? StringComparer.Ordinal : NameComparer.Instance;
        ListedHerd[] part = [.. Herds.Where(herd => herd.Attribute(column) is { } own && alike.Equals(own, value))];
        return this with { Herds = part, Review = Review is null ? null : FindingsOfPart };

        IReadOnlyList<ReviewFinding> FindingsOfPart()
        {
            HashSet<string> ids = [.. part.Select(herd => herd.HerdId)];
            return [.. Review().Where(finding => ids.Contains(finding.HerdId))];
        }
    }

    /// <summary>Puts some herds' frozen facts before the frozen rules.</summary>
    public IReadOnlyList<Decision> Decide(IEnumerable<ListedHerd> herds)
    {
        var engine = new RuleEngine(RulesInForce());
        return engine.Decide([.. herds.Select(EvidenceOf)], (evidence, name) =>
            Value.FromExact(evidence.Facts.GetValueOrDefault(name))
        );
    }

    /// <summary>Its rules, read again from the files that it holds, with the parameters of its first day.</summary>
    internal RuleSet RulesInForce() => ReadRules().On(Heading.Plan().FirstDay);

    private RuleSet ReadRules()
    {
        // The files are stored in the order in which the parser asks for them: each extends the next.
        var files = new Queue<RuleSource>(Heading.RuleFiles);
        RuleSource ownFile = files.Dequeue();
        RuleSet rules = RuleFileParser.Parse(ownFile, Heading.FactTypes, _ => files.Dequeue());
        foreach ((string parameter, string value) in Heading.Changes)
        {
            rules = rules.With(parameter, value);
        }

        return rules;
    }
}
