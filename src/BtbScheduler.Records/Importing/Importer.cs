using BtbScheduler.Planning;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Parsing;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Snapshots;
using BtbScheduler.Records.Storage.Updates;
using Dapper;

namespace BtbScheduler.Records.Importing;

/// <summary>
/// Changes the records in a store. Each method is one transaction: if it fails or is stopped, the store stays as it
/// was.
/// </summary>
public sealed class Importer(Store store, TimeProvider clock, Action<string> warn)
{
    public Strictness Strictness { get; init; }

    public ImportMode Mode { get; init; }

    /// <summary>
    /// Whether the store is from now on to keep ids of eight or nine digits as they are, and not read them as CPHs.
    /// </summary>
    public bool PlainNumbers { get; init; }

    /// <summary>
    /// The days of which the files of movements, stays, slaughter and tests hold every record. Null to infer them.
    /// </summary>
    public DateRange? Covers { get; init; }

    public IProgress<Headway>? Progress { get; init; }

    /// <summary>
    /// Is asked once the files have been read. False refuses them, as when one has changed meanwhile.
    /// </summary>
    public Func<bool>? IsStillWanted { get; init; }

    /// <summary>How many animals' histories the last change had to work out.</summary>
    public long AnimalsTraced { get; private set; }

    /// <summary>Loads files into the store. If any is refused, none is loaded.</summary>
    /// <exception cref="BadInputException">A file is refused.</exception>
    public IReadOnlyList<ImportResult> Import(
        IReadOnlyList<RecordFile> files,
        CancellationToken cancellation = default
    ) => store.Change(snapshot => Import(files, snapshot, new ProgressTracker(Progress, cancellation)));

    /// <summary>
    /// Leaves the records as if an import had never been made. Later imports stand, and it stays in the list.
    /// </summary>
    /// <exception cref="BadInputException">There is no such import, or it has been undone.</exception>
    public PastImport Undo(long importId, CancellationToken cancellation = default) =>
        store.Change(snapshot => Undo(importId, snapshot, new ProgressTracker(Progress, cancellation)));

    /// <summary>
    /// Works out again, from the imported rows alone, all that is derived from them. No result should change.
    /// </summary>
    public void Rebuild(CancellationToken cancellation = default) =>
        store.Change(snapshot =>
        {
            var update = new RecordsUpdate(snapshot, new ProgressTracker(Progress, cancellation));
            update.Rebuild();
            return Commit(update);
        });

    private static bool LacksPremisesTypes(RecordFile file) =>
        file.Table.Fit.Layout == CtsLayouts.Movements && !CtsLayouts.GivesTypes(file.Table.Fit);

    /// <summary>
    /// Whether the only animals' records are slaughters, and come with herd years. They then only bring news of
    /// lesions, so their animals are not expected to have histories.
    /// </summary>
    private static bool BringsOnlyLesions(List<ImportResult> results) =>
        results.Exists(result => result.Kind == HerdYearRows.Kind)
        && results.TrueForAll(result => result.Kind.AddToLife is null || result.Kind == SlaughterRows.Kind);

    private List<ImportResult> Import(IReadOnlyList<RecordFile> files, Snapshot snapshot, ProgressTracker progress)
    {
        CheckCovers(files);
        var update = new RecordsUpdate(snapshot, progress);
        bool changed = false;
        if (PlainNumbers)
        {
            changed = snapshot.Connection.Execute(Sql.KeepPlainNumbers) > 0;
        }

        bool keepsPlainNumbers = snapshot.Connection.ExecuteScalar<bool>(Sql.KeepsPlainNumbers);
        var spellings = new HoldingSpellings(snapshot.Holdings, keepsPlainNumbers);
        bool wasBritish = snapshot.Holdings.All.Any(holding => Cph.IsStandard(holding.Id.Text));

        // Warnings are held back until the end, so that a refusal is the only message.
        List<string> warnings = [];
        List<ImportResult> results = [];
        var settings = new ImportSettings(Strictness, Mode, spellings, clock.GetUtcNow()) { Covers = Covers };
        foreach (RecordFile file in files)
        {
            var import = new FileImport(file, settings, snapshot, update, progress, warnings.Add);
            results.Add(import.Run());
            changed |= import.HasChangedStore;
        }

        if (IsStillWanted?.Invoke() == false)
        {
            throw new BadInputException("a file changed while it was being read. Import it again.");
        }

        bool seemsBritish = wasBritish || spellings.SawPlainCph;
        if (!seemsBritish && spellings.FirstFromDigits is { } example)
        {
            warnings.Add(
                $"ids of eight or nine digits are read as CPHs: {example.Written} is {example.Read}. "
                    + "If they are not British, undo the import and give --plain-numbers."
            );
        }

        if (files.Any(LacksPremisesTypes) && snapshot.IsEmpty(RecordGroup.Premises))
        {
            warnings.Add(
                "CTS movements do not say which locations are markets or slaughterhouses. "
                    + "Import the CTS locations and their identifiers, or a register that gives each one's kind."
            );
        }

        var faults = new FaultTally();
        if (changed)
        {
            faults = Commit(update);
        }

        bool addedMovements = results.Exists(result => result.Kind.Feed == Feed.Movements && result.Added > 0);
        if (addedMovements && update.ShowsSlaughter == false)
        {
            warnings.Add(
                "no record shows a slaughter, so slaughter fractions are unknown. Import slaughter records, "
                    + "give such rows the type slaughter, or give each abattoir its kind in the register."
            );
        }

        warnings.ForEach(warn);
        if (!BringsOnlyLesions(results))
        {
            faults.Report(warn);
        }

        return results;
    }

    private PastImport Undo(long importId, Snapshot snapshot, ProgressTracker progress)
    {
        IReadOnlyList<PastImport> imports = store.Imports.All();
        PastImport? import = imports.FirstOrDefault(each => each.ImportId == importId);
        if (import is null)
        {
            throw new BadInputException($"there is no import {importId}. 'btb imports' lists them.");
        }

        if (import.UndoneAt is not null)
        {
            throw new BadInputException(
                $"import {importId} was undone at {import.UndoneAt}. To bring it back, import {import.File} again."
            );
        }

        string now = Timestamp.Write(clock.GetUtcNow());
        var update = new RecordsUpdate(snapshot, progress);
        update.Withdraw(importId);
        snapshot.Connection.Execute(
            Sql.UndoImport,
            new
            {
                importId,
                now,
                animals = RecordGroup.Animals,
            }
        );
        Commit(update);
        WarnOfPossibleOverlap(import, imports);
        return import with { UndoneAt = now };
    }

    /// <summary>
    /// Warns of later imports from store format 1, which did not keep the rows that repeated the undone import's.
    /// </summary>
    private void WarnOfPossibleOverlap(PastImport undone, IReadOnlyList<PastImport> imports)
    {
        string[] laterIds =
        [
            .. imports
                .Where(other => other.IsCarriedOver && other.UndoneAt is null)
                .Where(other => other.ImportId > undone.ImportId && other.Kind == undone.Kind)
                .Select(other => $"{other.ImportId}"),
        ];
        if (laterIds.Length > 0)
        {
            warn(
                $"an earlier version made import {Wording.List(laterIds, "and")}, "
                    + "and did not note which rows it shared with this one. "
                    + "If the files overlap, undo those too and import them again."
            );
        }
    }

    private void CheckCovers(IReadOnlyList<RecordFile> files)
    {
        if (Covers is null)
        {
            return;
        }

        if (files.All(file => file.Kind.Feed is null) || Mode == ImportMode.Cancel)
        {
            throw new BadInputException(
                "--covers is for adding movements, stays, slaughter or tests. Leave it out for these files."
            );
        }

        if (Covers.Last.Year > clock.GetUtcNow().Year)
        {
            throw new BadInputException(
                $"--covers ends in {Covers.Last.Year}, of which there can be no records yet. "
                    + "Give the last day that the files cover."
            );
        }
    }

    private FaultTally Commit(RecordsUpdate update)
    {
        FaultTally faults = update.Commit();
        AnimalsTraced = update.AnimalsTraced;
        return faults;
    }
}
