using System.Data.Common;
using System.Reflection;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>A published edition, without its herds.</summary>
public sealed record EditionSummary(EditionHeading Heading, long TestsListed, long HerdsExempt);

/// <summary>The store's published lists. None is ever changed or removed.</summary>
public sealed class EditionLog
{
    private const int HerdsInBlock = 1000,
        BlocksAtOnce = 8;

    private readonly Database database;
    private readonly DbConnection connection;

    internal EditionLog(Database database) => (this.database, connection) = (database, database.Connection);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<EditionSummary> All() =>
        [
            .. connection
                .Query<(string Heading, long Tests, long Exempt)>(Sql.Editions)
                .Select(row => new EditionSummary(
                    EditionCodec.Read<EditionHeading>(row.Heading),
                    row.Tests,
                    row.Exempt
                )),
        ];

    /// <summary>The number of a year's latest edition; null if it has none.</summary>
    public int? Latest(int year) => connection.ExecuteScalar<int?>(Sql.LatestEdition, new { year });

    /// <exception cref="BadInputException">There is no such edition.</exception>
    public EditionHeading Heading(int number) =>
        EditionCodec.Read<EditionHeading>(
            connection.ExecuteScalar<string>(Sql.EditionHeading, new { number })
                ?? throw new BadInputException(
                    $"there is no edition {number}. 'btb editions' lists them, and 'btb plan --publish' makes one."
                )
        );

    /// <exception cref="BadInputException">There is no such edition.</exception>
    public Edition Read(int number)
    {
        EditionHeading heading = Heading(number);
        ListedHerd[] herds = [.. Herds(number)];
        string[] ids = Array.ConvertAll(herds, herd => herd.HerdId);

        // Evidence stays packed until it is asked for, which is mostly in order.
        byte[][] packed = [.. connection.Query<byte[]>(Sql.EditionEvidence, new { number })];
        (int Block, Evidence[] Evidence) open = (-1, []);
        byte[]? review = connection.ExecuteScalar<byte[]>(Sql.EditionReview, new { number });
        return new Edition(heading, herds, EvidenceOf)
        {
            Review = review is null ? null : () => EditionCodec.Unpack<ReviewFinding>(review),
        };

        Evidence EvidenceOf(ListedHerd herd)
        {
            (int block, int index) = Math.DivRem(
                Array.BinarySearch(ids, herd.HerdId, StringComparer.Ordinal),
                HerdsInBlock
            );
            open = open.Block == block ? open : (block, EditionCodec.Unpack<Evidence>(packed[block]));
            return open.Evidence[index];
        }
    }

    /// <summary>Gives a draft the next number, and stores it in one transaction.</summary>
    /// <param name="draft">The list.</param>
    /// <param name="imports">Those that its records came from.</param>
    /// <param name="latest">The year's latest edition when the draft was begun.</param>
    /// <param name="now">When it is published.</param>
    /// <param name="cancellation">Stops it, with nothing stored.</param>
    /// <exception cref="IOException">Another edition of the year has been published meanwhile.</exception>
    public Edition Publish(
        Edition draft,
        IEnumerable<PastImport> imports,
        int? latest,
        DateTimeOffset now,
        CancellationToken cancellation = default
    )
    {
        using DbTransaction transaction = database.BeginWriting(Section.Editions);
        if (Latest(draft.Heading.Year) != latest)
        {
            throw new IOException(
                $"another edition for {draft.Heading.Year} was published meanwhile, so this one was not. Plan again."
            );
        }

        int number = connection.ExecuteScalar<int>(Sql.NextEdition);
        EditionHeading heading = draft.Heading with
        {
            Number = number,
            PublishedAt = DateTimeOffset.FromUnixTimeSeconds(now.ToUnixTimeSeconds()),
            Version = typeof(EditionLog)
                .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                .InformationalVersion,
            Imports =
            [
                .. imports.Select(import => new ImportSeen(import.ImportId, import.File, import.Kind, import.Sha256)),
            ],
        };
        (int tests, int exempt) = (draft.Herds.Sum(herd => herd.Windows.Count), draft.Exempt().Count());
        connection.Execute(
            Sql.AddEdition,
            new
            {
                number,
                heading.Year,
                tests,
                exempt,
                heading = EditionCodec.Write(heading),
            }
        );
        IEnumerable<(byte[] Herds, byte[] Evidence)> blocks = draft
            .Herds.Chunk(HerdsInBlock)
            .Chunk(BlocksAtOnce)
            .SelectMany(some =>
                some.AsParallel()
                    .AsOrdered()
                    .WithCancellation(cancellation)
                    .Select(herds =>
                        (EditionCodec.Pack(herds), EditionCodec.Pack(Array.ConvertAll(herds, draft.EvidenceOf.Invoke)))
                    )
            );
        connection.Execute(
            Sql.AddEditionBlock,
            blocks.Select(
                (each, block) =>
                    new
                    {
                        number,
                        block,
                        each.Herds,
                        each.Evidence,
                    }
            )
        );
        if (draft.Review is not null)
        {
            connection.Execute(Sql.AddEditionReview, new { number, findings = EditionCodec.Pack([.. draft.Review()]) });
        }

        transaction.Commit();
        return draft with { Heading = heading };
    }

    /// <summary>The editions of a year that came before one, oldest first. Each is read when it is reached.</summary>
    /// <param name="heading">That one's, or a draft's. The editions of another rule set count only where it has followed them.</param>
    public IEnumerable<Edition> Before(EditionHeading heading)
    {
        List<EditionHeading> line = [heading];
        foreach (EditionHeading other in All().Select(edition => edition.Heading).Reverse())
        {
            bool isEarlier = other.Year == heading.Year && (heading.Number is null || other.Number < heading.Number);
            if (isEarlier && line.Exists(later => later.RuleSet == other.RuleSet || later.Follows == other.Number))
            {
                line.Add(other);
            }
        }

        return line.Skip(1).Reverse().Select(earlier => Read(earlier.Number!.Value));
    }

    /// <summary>The editions that may hold a test still owed.</summary>
    /// <remarks>There is one for each year, from the last published before the as-of date's to the one after the list's.</remarks>
    /// <param name="plan">The list's year and as-of date.</param>
    /// <param name="ruleSet">A year's latest edition of this rule set is taken, or else its latest of any.</param>
    internal IReadOnlyList<PublishedWindows> Around(PlanYear plan, string? ruleSet)
    {
        EditionHeading[] known =
        [
            .. All()
                .Select(edition => edition.Heading)
                .Where(heading =>
                    heading.Year <= plan.Year || (heading.Year == plan.Year + 1 && heading.AsOf <= plan.AsOf)
                ),
        ];
        int firstYear = known.Where(heading => heading.Year < plan.AsOf.Year).Max(heading => (int?)heading.Year)
            ?? plan.AsOf.Year;
        EditionHeading[] latest =
        [
            .. known
                .Where(heading => heading.Year >= firstYear)
                .GroupBy(
                    heading => heading.Year,
                    (_, year) => year.MaxBy(heading => (heading.RuleSet == ruleSet, heading.Number))!
                ),
        ];
        return Array.ConvertAll(latest, heading => new PublishedWindows(
            heading,
            IsCarriedOver(heading) ? [] : Herds(heading.Number!.Value)
        ));

        bool IsCarriedOver(EditionHeading heading) =>
            Array.Exists(latest, later =>
                later.Year > heading.Year && later.Year <= plan.Year && Replaces(later, heading)
            );

        // A later year's edition holds all that was still owed when it was published. A plan's own also ends its borrowing.
        bool Replaces(EditionHeading later, EditionHeading earlier) =>
            (later.Incidents is not null && later.Number > earlier.Number)
            || (later.RuleSet == ruleSet && earlier.RuleSet != ruleSet);
    }

    private IEnumerable<ListedHerd> Herds(int number) =>
        connection.Query<byte[]>(Sql.EditionHerds, new { number }).SelectMany(EditionCodec.Unpack<ListedHerd>);
}
