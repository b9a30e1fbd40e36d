using BtbScheduler.Planning;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage;
using Dapper;

namespace BtbScheduler.Records.Importing;

/// <summary>Changes the records in a store. Each method is one transaction: if it fails or is stopped, the store stays as it was.</summary>
public sealed class Importer(Store store, TimeProvider clock, Action<string> warn)
{
    public Strictness Strictness { get; init; }

    public ImportMode Mode { get; init; }

    /// <summary>From now on, this store keeps ids of eight or nine digits as they are, and does not read them as CPHs.</summary>
    public bool PlainNumbers { get; init; }

    /// <summary>The days of which the files of movements, stays, slaughter and tests hold every record. Null to infer them.</summary>
    public DateRange? Covers { get; init; }

    public IProgress<Headway>? Progress { get; init; }

    /// <summary>Asked once the files are read. False refuses them, as when one has changed meanwhile.</summary>
    public Func<bool>? IsStillWanted { get; init; }

    /// <summary>How many animals' histories the last change had to work out.</summary>
    public long AnimalsTraced { get; private set; }

    /// <summary>If any file is refused, none is loaded.</summary>
    /// <exception cref="BadInputException">A file is refused.</exception>
    public IReadOnlyList<ImportResult> Import(
        IReadOnlyList<RecordFile> files,
        CancellationToken cancellation = default
    ) => store.Change(snapshot => Import(files, snapshot, new Work(Progress, cancellation)));

    /// <summary>Leaves the records as if an import had never been made. Later imports stand, and it stays in the list.</summary>
    /// <exception cref="BadInputException">There is no such import, or it has been undone.</exception>
    public PastImport Undo(long importId, CancellationToken cancellation = default) =>
        store.Change(snapshot =>
        {
            IReadOnlyList<PastImport> all = store.Imports.All();
            PastImport import = all.FirstOrDefault(each => each.ImportId == importId)
                ?? throw new BadInputException($"there is no import {importId}. 'btb imports' lists them.");
            if (import.UndoneAt is not null)
            {
                throw new BadInputException(
                    $"import {importId} was undone at {import.UndoneAt}. To bring it back, import {import.File} again."
                );
            }

            string now = Timestamp.Write(clock.GetUtcNow());
            var revision = new Revision(snapshot, new Work(Progress, cancellation));
            revision.Withdraw(importId);
            snapshot.Connection.Execute(
                Sql.UndoImport,
                new
                {
                    importId,
                    now,
                    animals = Rows.Book.Animals,
                }
            );
            Commit(revision);
            if (
                all.Where(later =>
                        later is { IsCarriedOver: true, UndoneAt: null }
                        && later.ImportId > importId
                        && later.Kind == import.Kind
                    )
                    .Select(later => $"{later.ImportId}")
                    .ToArray()
                is [_, ..] carried
            )
            {
                warn(
                    $"an earlier version made import {Wording.List(carried, "and")}, and did not note which rows it shared with this one. "
                        + "If the files overlap, undo those too and import them again."
                );
            }

            return import with
            {
                UndoneAt = now,
            };
        });

    /// <summary>Works out again, from the imported rows alone, all that is derived from them. No result should change.</summary>
    public void Rebuild(CancellationToken cancellation = default) =>
        store.Change(snapshot =>
        {
            var revision = new Revision(snapshot, new Work(Progress, cancellation));
            revision.Rebuild();
            return Commit(revision);
        });

    private static bool LacksPremisesTypes(RecordFile file) =>
        file.Table.Fit.Layout == Cts.Movements && !Cts.GivesTypes(file.Table.Fit);

    private List<ImportResult> Import(IReadOnlyList<RecordFile> files, Snapshot snapshot, Work work)
    {
        CheckCovers(files);
        var revision = new Revision(snapshot, work);
        bool changed = PlainNumbers && snapshot.Connection.Execute(Sql.KeepPlainNumbers) > 0;
        var spellings = new Spellings(
            snapshot.Holdings,
            snapshot.Connection.ExecuteScalar<bool>(Sql.KeepsPlainNumbers)
        );
        bool wasBritish = snapshot.Holdings.All.Any(holding => Cph.IsStandard(holding.Id.Text));

        // Held back, so that a refusal is the only message.
        List<string> warnings = [];
        List<ImportResult> results = [];
        var settings = new ImportSettings(Strictness, Mode, spellings, clock.GetUtcNow()) { Covers = Covers };
        foreach (RecordFile file in files)
        {
            var import = new FileImport(file, settings, snapshot, revision, work, warnings.Add);
            results.Add(import.Run());
            changed |= import.HasChangedStore;
        }

        if (IsStillWanted?.Invoke() == false)
        {
            throw new BadInputException("a file changed while it was being read. Import it again.");
        }

        if (spellings is { FirstFromDigits: var (written, read), SawParts: false } && !wasBritish)
        {
            warnings.Add(
                $"ids of eight or nine digits are read as CPHs: {written} is {read}. "
                    + "If they are not British, undo the import and give --plain-numbers."
            );
        }

        if (files.Any(LacksPremisesTypes) && snapshot.IsEmpty(Book.Premises))
        {
            warnings.Add(
                "CTS movements do not say which locations are markets or slaughterhouses. "
                    + "Import the CTS locations and their identifiers, or a register that gives each one's kind."
            );
        }

        // Beside herd years, slaughter records only bring news of lesions, so their animals are not expected to have histories.
        bool bringsOnlyLesions =
            results.Exists(result => result.Kind == HerdYearRows.Kind)
            && results.TrueForAll(result => result.Kind.AddTo is null || result.Kind == SlaughterRows.Kind);
        FaultTally faults = changed ? Commit(revision) : new FaultTally();
        if (
            results.Exists(result => result.Kind.Feed == Feed.Movements && result.Added > 0)
            && revision.ShowsSlaughter == false
        )
        {
            warnings.Add(
                "no record shows a slaughter, so slaughter fractions are unknown. Import slaughter records, give such rows "
                    + "the type slaughter, or give each abattoir its kind in the register."
            );
        }

        warnings.ForEach(warn);
        if (!bringsOnlyLesions)
        {
            faults.Report(warn);
        }

        return results;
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
                $"--covers ends in {Covers.Last.Year}, of which there can be no records yet. Give the last day that the files cover."
            );
        }
    }

    private FaultTally Commit(Revision revision)
    {
        FaultTally faults = revision.Commit();
        AnimalsTraced = revision.AnimalsTraced;
        return faults;
    }
}
