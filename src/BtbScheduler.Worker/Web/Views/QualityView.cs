using BtbScheduler.Records.Quality;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Alerts;

namespace BtbScheduler.Worker.Web.Views;

internal sealed record FaultView(string Fault, long Count, string Problem, string Treatment);

/// <summary>The faults in the records, the latest imports, and the latest files that were refused.</summary>
/// <remarks>The API gives this as it is, so its properties can only be added to.</remarks>
internal sealed record QualityView(
    IReadOnlyList<FaultView> Faults,
    IReadOnlyList<PastImport> Imports,
    IReadOnlyList<Alert> RefusedFiles
)
{
    private const int MostShown = 100;

    public static QualityView Of(Store store)
    {
        IEnumerable<FaultView> faults = new Audit(store)
            .Totals()
            .Select(total => new FaultView(total.Fault.Name, total.Cases, total.Fault.Problem, total.Fault.Treatment));
        IEnumerable<PastImport> latestImports = store.Imports.All().Reverse().Take(MostShown);
        return new QualityView(
            [.. faults],
            [.. latestImports],
            store.Alerts.LatestOfKind(AlertRaiser.RefusedFile, MostShown)
        );
    }
}
