using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Alerts;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The faults in the records, and the latest imports.</summary>
internal static class QualityPage
{
    public static Page Of(Store store)
    {
        var view = QualityView.Of(store);
        Page page = Routes
            .New("Data quality", "'btb quality --rows' lists every faulty row.", "/quality")
            .Section("Faults");
        _ = view.Faults is []
            ? page.Text("No row was rejected, and no history had to be mended.")
            : page.Table(
                "In all the records",
                Table.Of(
                    view.Faults,
                    ("Problem", row => row.Problem),
                    ("Cases", row => ResultText.Figure(row.Count, "N0")),
                    ("What was done", row => row.Treatment)
                )
            );
        if (
            store.Alerts.Latest(QualityView.ImportsShown).Where(alert => alert.Kind == Alarm.RefusedFile).ToArray()
            is [_, ..] refused
        )
        {
            page.Section("Files set aside").Table("None of their rows is in the store", RunPages.Alerts(refused));
        }

        page.Section("Imports");
        return view.Imports is []
            ? page.Text("There is none yet.")
            : page.Table(
                "The latest, in UTC",
                Table.Of(
                    view.Imports,
                    ("File", row => row.UndoneAt is null ? row.File : $"{row.File} (undone)"),
                    ("Imported", row => Routes.Time(row.ImportedAt)),
                    ("Kind", row => row.Kind),
                    ("Added", row => ResultText.Figure(row.Added, "N0")),
                    ("Duplicates", row => ResultText.Figure(row.Duplicates, "N0")),
                    ("Rejected", row => ResultText.Figure(row.Rejected, "N0"))
                )
            );
    }
}
