using System.Data.Common;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.ContactIndex;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Logs;
using BtbScheduler.Records.Storage.Packed;
using BtbScheduler.Records.Storage.Snapshots;

namespace BtbScheduler.Records.Tracing;

/// <summary>Answers questions about where cattle came from and went, from a store's contact index.</summary>
internal sealed class ContactReader(Store store, Action<string> warn)
{
    /// <summary>
    /// Whether the register's first entries are marked as made up. A trace has no time to read them all.
    /// </summary>
    public bool SeemsSynthetic()
    {
        const int EntriesRead = 100;
        using IDossierTable dossiers = store.Database.OpenDossiers(new RowCodec(new KnownHoldings()));
        return dossiers.ReadAll(RecordGroup.Herds).Take(EntriesRead).Any(entry => HerdRows.Read(entry[0]).IsSynthetic);
    }

    /// <summary>Reads what each id of the records stands for, with the register's entries.</summary>
    public Register ReadRegister()
    {
        using Snapshot snapshot = store.OpenSnapshot();
        return snapshot.ReadNames();
    }

    /// <summary>
    /// Finds a holding by any spelling of its id. The register is read only if the index lacks that spelling.
    /// </summary>
    /// <exception cref="BadInputException">No record names it, or it is an abattoir.</exception>
    public HoldingId Find(string typed)
    {
        using (var index = new StoredContacts(store.Database))
        {
            IEnumerable<HoldingId> readings = Cph.Readings(typed).Select(text => new HoldingId(text));
            if (readings.FirstOrDefault(id => index.NumberOf(id) is not null) is { } indexed)
            {
                return indexed;
            }
        }

        Holding holding = ReadRegister().Find(typed);
        return holding.Kind != HoldingKind.Abattoir
            ? holding.Id
            : throw new BadInputException(
                $"{holding.Id} is an abattoir, and no chain passes through one. Name a herd or a market."
            );
    }

    /// <param name="herd">From <see cref="Find"/>.</param>
    /// <param name="period">Both of its ends count.</param>
    /// <param name="directions">The chains that are wanted.</param>
    /// <param name="mostSteps">Null to follow each to its end.</param>
    public HerdTrace Trace(HoldingId herd, DateRange period, IReadOnlyList<Direction> directions, int? mostSteps)
    {
        using DbTransaction reading = store.Database.BeginReading();
        using var index = new StoredContacts(store.Database);
        WarnOfGaps(index, period);
        HashSet<HoldingId> shared = index.SharedHoldings();
        WarnOfSharedHolding(index, shared, herd);
        List<ChainLink> links = [];
        if (index.NumberOf(herd) is { } start)
        {
            foreach (Direction direction in directions)
            {
                TraceWarnings.OfUnknownEnds(herd, index.MovesOf(start, direction, period), direction, warn);
                links.AddRange(ChainSearch.Run(index, period, direction, start, mostSteps ?? int.MaxValue));
            }
        }

        TraceWarnings.OfSharedHoldings(shared, links.Select(link => link.Holding.Id), warn);
        return new HerdTrace(herd, period, directions, links) { MostSteps = mostSteps };
    }

    /// <summary>
    /// Each named animal that left a holding, or reached it, in a period. They come by date, and then id.
    /// </summary>
    public AnimalMove[] Animals(HoldingId herd, DateRange period, Direction direction, CancellationToken cancellation)
    {
        using Snapshot snapshot = store.OpenSnapshot();
        using var index = new StoredContacts(store.Database);
        WarnOfGaps(index, period);
        WarnOfSharedHolding(index, index.SharedHoldings(), herd);
        if (index.NumberOf(herd) is not { } number)
        {
            return [];
        }

        TraceWarnings.OfBatches(index.MovesOf(number, direction, period), warn);
        var tracer = new AnimalTracer(
            snapshot.EmptyLedgers(),
            flush: ledgers => ledgers.Clear(),
            report: (_, _, _) => { }
        );
        List<AnimalMove> moves = [];
        foreach (string animalId in index.AnimalsAt(number, period.CalendarYears))
        {
            cancellation.ThrowIfCancellationRequested();
            List<RecordRow> records = [];
            snapshot.Dossiers.Find(RecordGroup.Animals, animalId, records);
            tracer.Follow(records, +1);
            moves.AddRange(AnimalMove.At(herd, animalId, tracer.Legs));
        }

        return
        [
            .. moves
                .Where(move => move.Direction == direction && period.Contains(move.Date))
                .OrderBy(move => move.Date),
        ];
    }

    /// <summary>Every holding's degrees and chains over a period, in order of id.</summary>
    public NetworkMeasures[] Network(DateRange period)
    {
        using Snapshot snapshot = store.OpenSnapshot();
        using (var index = new StoredContacts(store.Database))
        {
            WarnOfGaps(index, period);
            HashSet<HoldingId> shared = index.SharedHoldings();
            TraceWarnings.OfSharedHoldings(shared, shared, warn);
        }

        return NetworkMeasures.OfAll(
            snapshot.ReadNames(),
            LoadedArrivals.Read(store.Database, period.CalendarYears),
            period
        );
    }

    private void WarnOfGaps(StoredContacts index, DateRange period)
    {
        IEnumerable<DateRange> stated = new ImportNotes(store.Database.Connection)
            .StatedCoverage()
            .Where(each => each.Feed == Feed.Movements)
            .Select(each => each.Days);
        TraceWarnings.OfCoverage(index.MovesByDay(), new DaySet(stated), period, warn);
    }

    private void WarnOfSharedHolding(StoredContacts index, HashSet<HoldingId> shared, HoldingId herd)
    {
        if (Cph.HoldingOfHerd(herd) is { } holding && index.NumberOf(holding) is not null)
        {
            warn($"some moves name {holding} without saying which herd there, and are not shown. Trace that id too.");
        }
        else
        {
            TraceWarnings.OfSharedHoldings(shared, [herd], warn);
        }
    }
}
