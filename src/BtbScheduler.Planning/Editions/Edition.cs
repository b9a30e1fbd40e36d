using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Definitions;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Planning.Editions;

/// <summary>A year's list as plain data, which no later record or rule file can change. A draft has no number.</summary>
/// <param name="Heading">What it was made from.</param>
/// <param name="Herds">Every open herd, due or not, in order of id.</param>
/// <param name="EvidenceOf">Gives the facts of one of those herds.</param>
public sealed record Edition(
    EditionHeading Heading,
    IReadOnlyList<ListedHerd> Herds,
    Func<ListedHerd, Evidence> EvidenceOf
)
{
    /// <summary>Gives what the review found when the list was made. Null in an edition of store format 5 or earlier.</summary>
    public Func<IReadOnlyList<ReviewFinding>>? Review { get; init; }

    /// <summary>In the order of the list: catch-up tests, the longest overdue leading; then by due date; then those set apart.</summary>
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
        Herds.Where(herd => herd.IsExempt() && !(herd.ClosesOn < Heading.Plan().FirstDay));

    /// <summary>The herd with an id, in any of its spellings.</summary>
    /// <exception cref="BadInputException">There is no such herd.</exception>
    public ListedHerd Find(string id) =>
        ListedHerd.IdsFor(id).SelectMany(name => Herds.Where(herd => herd.HerdId == name)).FirstOrDefault()
        ?? (Herds.Where(herd => NameComparer.Instance.Equals(herd.HerdId, id)).ToArray() is [var only] ? only : null)
        ?? throw new BadInputException(
            $"{Wording.Quote(id)} was not an open herd in {Heading.Title()}. "
                + (
                    Wording.Nearest(id, Herds.Select(herd => herd.HerdId)) is { } nearest
                        ? $"Did you mean '{nearest}'?"
                        : "Check the id."
                )
        );

    /// <summary>The part of the list whose herds have a value in a column: area, or one of the register's.</summary>
    /// <exception cref="BadInputException">No herd has it.</exception>
    public Edition Where(string column, string value) =>
        Having(column, value) is { Herds.Count: > 0 } part
            ? part
            : throw new BadInputException(
                $"no herd in {Heading.Title()} has the {column} {Wording.Quote(value)}. Check both spellings."
            );

    /// <summary>The same part, which may have no herd.</summary>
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
        var files = new Queue<RuleSource>(Heading.RuleFiles);
        RuleSet rules = Heading.Changes.Aggregate(
            RuleFileParser.Parse(files.Dequeue(), Heading.FactTypes, _ => files.Dequeue()),
            (set, change) => set.With(change.Key, change.Value)
        );
        return new RuleEngine(rules.On(Heading.Plan().FirstDay)).Decide(
            [.. herds.Select(EvidenceOf)],
            (evidence, name) => Value.FromExact(evidence.Facts.GetValueOrDefault(name))
        );
    }
}

/// <summary>What a herd's interval rested on.</summary>
/// <param name="Facts">The <see cref="Value.Exact"/> of each fact that the rules read.</param>
/// <param name="Years">Its figures over the look-back.</param>
public sealed record Evidence(IReadOnlyDictionary<string, string?> Facts, IReadOnlyList<HerdYear> Years)
{
    public static Evidence Of(Assignment assignment, FactWindow window) =>
        new(
            assignment.Decision.RuleSet.Facts.Keys.ToDictionary(
                name => name,
                name => assignment.Decision.Fact(name).Exact
            ),
            [.. window.Years.Each.Select(assignment.Herd.In)]
        );
}
