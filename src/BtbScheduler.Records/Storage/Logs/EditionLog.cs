using System.Data.Common;
using System.Reflection;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Logs;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>A published edition, without its herds.</summary>
public sealed record EditionSummary(EditionHeading Heading, long TestsListed, long HerdsExempt);

/// <summary>The store's published lists. None is ever changed or removed.</summary>
public sealed class EditionLog
{
    private const int HerdsInBlock = 1000;
    private const int BlocksAtOnce = 8;

    private readonly Database database;
    private readonly DbConnection connection;

    internal EditionLog(Database database)
    {
        this.database = database;
        connection = database.Connection;
    }

    private static string ProgramVersion =>
        typeof(EditionLog).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Every edition, oldest first.</summary>
    public IReadOnlyList<EditionSummary> All()
    {
        List<EditionSummary> editions = [];
        foreach ((string heading, long tests, long exempt) in connection.Query<(string, long, long)>(Sql.Editions))
        {
            editions.Add(new EditionSummary(JsonCodec.Read<EditionHeading>(heading), tests, exempt));
        }

        return editions;
    }

    /// <summary>The number of a year's latest edition; null if it has none.</summary>
    public int? Latest(int year) => connection.ExecuteScalar<int?>(Sql.LatestEdition, new { year });

    /// <exception cref="BadInputException">There is no such edition.</exception>
    public EditionHeading Heading(int number)
    {
        string? json = connection.ExecuteScalar<string>(Sql.EditionHeading, new { number });
        if (json is null)
        {
            throw new BadInputException(
                $"there is no edition {number}. 'btb editions' lists them, and 'btb plan --publish' makes one."
            );
        }

        return JsonCodec.Read<EditionHeading>(json);
    }

    /// <exception cref="BadInputException">There is no such edition.</exception>
    public Edition Read(int number)
    {
        EditionHeading heading = Heading(number);
        ListedHerd[] herds = [.. Herds(number)];
        string[] ids = Array.ConvertAll(herds, herd => herd.HerdId);

        // Evidence stays packed until it is asked for, which is mostly in order.
        byte[][] packed = [.. connection.Query<byte[]>(Sql.EditionEvidence, new { number })];
        (int Block, Evidence[] Evidence) unpacked = (-1, []);
        byte[]? review = connection.ExecuteScalar<byte[]>(Sql.EditionReview, new { number });
        return new Edition(heading, herds, EvidenceOf)
        {
            Review = review is null ? null : () => JsonCodec.Unpack<ReviewFinding>(review),
        };

        Evidence EvidenceOf(ListedHerd herd)
        {
            int position = Array.BinarySearch(ids, herd.HerdId, StringComparer.Ordinal);
            (int block, int index) = Math.DivRem(position, HerdsInBlock);
            if (unpacked.Block != block)
            {
                unpacked = (block, JsonCodec.Unpack<Evidence>(packed[block]));
            }

            return unpacked.Evidence[index];
        }
    }

    /// <summary>Gives a draft the next number, and stores it in one transaction.</summary>
    /// <param name="draft">The list.</param>
    /// <param name="imports">The imports that its records came from.</param>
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
        using DbTransaction transaction = database.BeginWriting(StoreSection.Editions);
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
            Version = ProgramVersion,
            Imports =
            [
                .. imports.Select(import => new ImportSeen(import.ImportId, import.File, import.Kind, import.Sha256)),
            ],
        };
        int tests = draft.Herds.Sum(herd => herd.Windows.Count);
        int exempt = draft.Exempt().Count();
        connection.Execute(
            Sql.AddEdition,
            new
            {
                number,
                heading.Year,
                tests,
                exempt,
                heading = JsonCodec.Write(heading),
            }
        );
        IEnumerable<PackedBlock> blocks = PackBlocks(draft, cancellation);
        connection.Execute(
            Sql.AddEditionBlock,
            blocks.Select(
                (packed, block) =>
                    new
                    {
                        number,
                        block,
                        packed.Herds,
                        packed.Evidence,
                    }
            )
        );
        if (draft.Review is not null)
        {
            connection.Execute(Sql.AddEditionReview, new { number, findings = JsonCodec.Pack([.. draft.Review()]) });
        }

        transaction.Commit();
        return draft with { Heading = heading };
    }

    /// <summary>The editions of a year that came before one, oldest first. Each is read when it is reached.</summary>
    /// <param name="heading">
    /// The heading of that edition, or of a draft. The editions of another rule set count only where it has followed
    /// them.
    /// </param>
    public IEnumerable<Edition> Before(EditionHeading heading)
    {
        List<EditionHeading> lineage = [heading];
        foreach (EditionHeading other in All().Select(edition => edition.Heading).Reverse())
        {
            bool isEarlier = other.Year == heading.Year && (heading.Number is null || other.Number < heading.Number);
            if (isEarlier && lineage.Exists(later => later.RuleSet == other.RuleSet || later.Follows == other.Number))
            {
                lineage.Add(other);
            }
        }

        return lineage.Skip(1).Reverse().Select(earlier => Read(earlier.Number!.Value));
    }

    /// <summary>
    /// Reads the editions that may hold a test still owed. One that a later edition has replaced comes without its
    /// herds.
    /// </summary>
    internal IReadOnlyList<PublishedWindows> InForce(PlanYear plan, string? ruleSet)
    {
        EditionHeading[] headings = EditionsInForce.Choose(All().Select(edition => edition.Heading), plan, ruleSet);
        List<PublishedWindows> editions = [];
        foreach (EditionHeading heading in headings)
        {
            bool isReplaced = Array.Exists(headings, later => EditionsInForce.Replaces(later, heading, plan, ruleSet));
            IEnumerable<ListedHerd> herds = isReplaced ? [] : Herds(heading.Number!.Value);
            editions.Add(new PublishedWindows(heading, herds));
        }

        return editions;
    }

    /// <summary>Packs a few blocks at a time, in parallel, as they are asked for.</summary>
    private static IEnumerable<PackedBlock> PackBlocks(Edition draft, CancellationToken cancellation)
    {
        return draft
            .Herds.Chunk(HerdsInBlock)
            .Chunk(BlocksAtOnce)
            .SelectMany(blocks => blocks.AsParallel().AsOrdered().WithCancellation(cancellation).Select(Pack));

        PackedBlock Pack(ListedHerd[] herds)
        {
            byte[] packedHerds = JsonCodec.Pack(herds);
            Evidence[] evidence = Array.ConvertAll(herds, draft.EvidenceOf.Invoke);
            return new PackedBlock(packedHerds, JsonCodec.Pack(evidence));
        }
    }

    private IEnumerable<ListedHerd> Herds(int number) =>
        connection.Query<byte[]>(Sql.EditionHerds, new { number }).SelectMany(JsonCodec.Unpack<ListedHerd>);

    private sealed record PackedBlock(byte[] Herds, byte[] Evidence);
}
