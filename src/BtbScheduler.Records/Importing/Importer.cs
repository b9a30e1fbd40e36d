using BtbScheduler.Records.Storage;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Importing;

/// <summary>Loads files into a store.</summary>
public sealed class Importer(Store store, TimeProvider clock, Action<string> warn)
{
    private const int LinesNamed = 10;

    public Strictness Strictness { get; init; }

    /// <summary>One transaction: if any file is refused, none is loaded.</summary>
    /// <exception cref="BadInputException">A file is refused.</exception>
    public IReadOnlyList<ImportResult> Import(IReadOnlyList<RecordFile> files, CancellationToken cancellation = default)
    {
        // Held back, so that a refusal is the only message.
        List<string> warnings = [];
        using ImportTransaction transaction = store.BeginImport();
        ImportResult[] results = [.. files.Select(file => Load(file, transaction, warnings.Add, cancellation))];
        transaction.Commit();
        warnings.ForEach(warn);
        return results;
    }

    private ImportResult Load(RecordFile file, ImportTransaction transaction, Action<string> note, CancellationToken cancellation)
    {
        string fingerprint = file.Fingerprint();
        bool seenBefore = transaction.HasImported(file.Kind, fingerprint);
        Amendments? amendments = file.Kind.KeyLength > 0 ? new Amendments(file, transaction.CurrentRows(file.Kind), seenBefore) : null;
        using FileImport import = transaction.BeginFile(file, fingerprint, clock.GetUtcNow());
        List<RejectedRow> rejected = [];
        int added = 0, duplicates = 0;
        foreach (ReadRow row in file.Rows(note))
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.Record is null)
            {
                rejected.Add(Reject(file, row));
                continue;
            }

            Row? record = amendments is null ? row.Record : amendments.Apply(row.Record, row.Source.Line);
            if (record is not null && import.TryAdd(record))
            {
                added++;
            }
            else
            {
                duplicates++;
            }
        }

        var result = new ImportResult(file.Path, file.Kind, added, duplicates, rejected);
        if (rejected.Count * 2 > result.Rows)
        {
            throw BadInputException.At(file.Path, rejected[0].Line,
                $"{rejected[0].Reason}. With {rejected.Count:N0} of {Wording.Count(result.Rows, "row")} faulty, the file is refused. "
                + "Check its columns, and any map.");
        }

        if (added > 0 || (rejected.Count > 0 && !seenBefore))
        {
            import.Keep(result);
        }
        else
        {
            import.Forget();
        }

        Describe(result, amendments?.Contradictions ?? 0, seenBefore, note);
        return result;
    }

    private RejectedRow Reject(RecordFile file, ReadRow row) => (Strictness, row.Grave) switch
    {
        (Strictness.Strict, _) =>
            throw BadInputException.At(file.Path, row.Source.Line, $"{row.Problem}. Under --strict, nothing was imported."),
        (Strictness.Normal, true) => throw BadInputException.At(
            file.Path, row.Source.Line, $"{row.Problem}. Nothing was imported; --lenient sets such rows aside and takes the rest."),
        _ => new RejectedRow(row.Source.Line, row.Problem!, string.Join(file.Separator, row.Source.Cells)),
    };

    private static void Describe(ImportResult result, int contradictions, bool seenBefore, Action<string> note)
    {
        IGrouping<string, RejectedRow>[] reasons = [.. result.Rejected.GroupBy(row => row.Reason)];
        foreach (IGrouping<string, RejectedRow> reason in reasons.Take(LinesNamed))
        {
            string[] lines = [.. reason.Select(row => $"{row.Line}")];
            note($"{result.File}: {Wording.Count(lines.Length, "row")} rejected (line {Wording.Some(lines, LinesNamed)}): {reason.Key}.");
        }

        if (reasons.Skip(LinesNamed).Sum(reason => reason.Count()) is var more and > 0)
        {
            note($"{result.File}: {more:N0} more rejected for other reasons. --rejects FILE lists them all.");
        }

        if (contradictions > 0)
        {
            note(seenBefore
                ? $"{result.File} was imported before. Later files have amended {Wording.Count(contradictions, "row")}, which stand."
                : $"{result.File} amends {Wording.Count(contradictions, "row")} of earlier files.");
        }

        if (result.Rows == 0)
        {
            note($"{result.File} has a header and no rows.");
        }
    }
}
