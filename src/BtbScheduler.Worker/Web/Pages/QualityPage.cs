using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The faults in the records, and the latest imports.</summary>
internal static class QualityPage
{
    public static Page Of(Store store)
    {
        var view = QualityView.Of(store);
        Page page = Routes.New("Data quality", "'btb quality --rows' lists every faulty row.", "/quality").Section("Faults");
        _ = view.Faults is []
            ? page.Text("No row was rejected, and no history had to be mended.")
            : page.Table("In all the records", Table.Of(
            view.Faults,
            ("Problem", row => row.Problem),
            ("Cases", row => ResultText.Figure(row.Count, "N0")),
            ("What was done", row => row.Treatment)));
        return view.Imports is []
            ? page.Section("Imports").Text("There is none yet.")
            : page.Section("Imports").Table("The latest, in UTC", Table.Of(
            view.Imports,
            ("File", row => row.UndoneAt is null ? row.File : $"{row.File} (undone)"),
            ("Imported", row => Routes.Time(row.ImportedAt)),
            ("Kind", row => row.Kind),
            ("Added", row => ResultText.Figure(row.Added, "N0")),
            ("Duplicates", row => ResultText.Figure(row.Duplicates, "N0")),
            ("Rejected", row => ResultText.Figure(row.Rejected, "N0"))));
    }
}
