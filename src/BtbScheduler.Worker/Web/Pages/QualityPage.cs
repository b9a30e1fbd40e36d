using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The faults in the records, and the latest imports.</summary>
internal static class QualityPage
{
    public static Page Of(Store store)
    {
        var view = QualityView.Of(store);
        Page page = PageLayout
            .New("Data quality", "'btb quality --rows' lists every faulty row.", "/quality")
            .Section("Faults");
        if (view.Faults.Count == 0)
        {
            page.Text("No row was rejected, and no history had to be mended.");
        }
        else
        {
            page.Table("In all the records", Faults(view.Faults));
        }

        if (view.RefusedFiles.Count > 0)
        {
            page.Section("Files set aside")
                .Table("None of their rows is in the store", RunPages.Alerts(view.RefusedFiles));
        }

        page.Section("Imports");
        return view.Imports.Count == 0
            ? page.Text("There is none yet.")
            : page.Table("The latest, in UTC", Imports(view.Imports));
    }

    private static Table Faults(IReadOnlyList<FaultView> faults) =>
        Table.Of(
            faults,
            ("Problem", row => row.Problem),
            ("Cases", row => ResultText.Figure(row.Count, "N0")),
            ("What was done", row => row.Treatment)
        );

    private static Table Imports(IReadOnlyList<PastImport> imports) =>
        Table.Of(
            imports,
            ("File", row => row.UndoneAt is null ? row.File : $"{row.File} (undone)"),
            ("Imported", row => PageLayout.Time(row.ImportedAt)),
            ("Kind", row => row.Kind),
            ("Added", row => ResultText.Figure(row.Added, "N0")),
            ("Duplicates", row => ResultText.Figure(row.Duplicates, "N0")),
            ("Rejected", row => ResultText.Figure(row.Rejected, "N0"))
        );
}
