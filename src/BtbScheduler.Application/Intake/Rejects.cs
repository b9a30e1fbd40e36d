using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Worker;

/// <summary>Writes out an import's rejected rows.</summary>
public static class Rejects
{
    /// <summary>
    /// Writes one file for each import that has rejects. They go in a folder of their own, where no later import will
    /// take them for records.
    /// </summary>
    public static void SaveBeside(string store, IEnumerable<ImportResult> results, Action<string> warn)
    {
        foreach (ImportResult result in results.Where(result => result.Rejected.Count > 0))
        {
            string path = Path.Combine($"{new StoreAddress(store).Stem}-rejects", $"import-{result.ImportId}.csv");
            if (Save([result], path, OutputFormat.Csv, warn))
            {
                warn($"the rejected rows of {result.File} are in {path}.");
            }
        }
    }

    /// <summary>
    /// The import is already committed, so a file that cannot be written gives a warning and no error.
    /// </summary>
    /// <returns>Whether the file was written.</returns>
    public static bool Save(IEnumerable<ImportResult> results, string path, OutputFormat format, Action<string> warn)
    {
        var table = Table.Of(
            results.SelectMany(result => result.Rejected.Select(row => (result.File, Row: row))),
            ("file", reject => reject.File),
            ("line", reject => reject.Row.Line),
            ("reason", reject => reject.Row.Reason),
            ("text", reject => reject.Row.Text)
        );
        try
        {
            new Report(table).Save(path, format);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warn(
                $"the import is done, but {path} cannot be written ({error.Message.TrimEnd('.')}). "
                    + "'btb quality --rows' lists the rejects."
            );
            return false;
        }
    }
}
