using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Reports.Tracing;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The incidents that are open or still call for tests, and each one's contacts, map and tests.</summary>
internal static class IncidentPages
{
    private const string Path = "/incidents";

    public static Page All(Store store, PlanReadModel plans, ReviewQuery query)
    {
        string plan = plans.Named(query.Plan);
        var view = IncidentsView.Of(store, plan, query);
        DueTotals? due = store.Due.Totals(plan);
        string summary = due is null
            ? $"Those of {plan} will show after its next run."
            : $"{plan}, as of {due.AsOf:O}: "
                + $"{Wording.Count(view.Total, "incident")} open, or still calling for tests in other herds.";
        Page page = PageLayout
            .New("Incidents", summary, Path, store.Lists.Overview(plan)?.IsSynthetic == true)
            .Section("The newest first")
            .Links("Plans", plans.Names.Select(name => new Link(name, new ListQuery { Plan = name }.At(Path))));
        if (view.Incidents.Count == 0)
        {
            return page.Text("No incident is here.");
        }

        var table = Table.Of(
            view.Incidents,
            ("Herd", row => LinkTo.Incident(plan, row.HerdId, row.StartDate)),
            ("Opened", row => row.StartDate),
            ("Tests owed", row => row.TestsOwed),
            ("Confirmed", row => row.Confirmed ? "yes" : "no"),
            ("Ended", row => row.EndDate),
            ("Area", row => row.Area)
        );
        return page.Table("Choose a herd for its contacts, its map and its tests", table)
            .WithPaging(query.AsListQuery() with { Plan = plan }, Path, view.Page, view.PageSize, view.Total);
    }

    public static Page One(Store store, PlanReadModel plans, IncidentQuery query)
    {
        string plan = plans.Named(query.Plan);
        IncidentCase incident = query.Find(store, plan);
        HerdIndex? listed = plans.IndexIfAny(store, plan);
        Page page = PageLayout.New(
            $"Incident in {incident.Summary.HerdId}",
            $"{plan}, as of {incident.AsOf:O}.",
            Path,
            listed?.List.IsSynthetic == true
        );

        // A herd that has closed has no page of its own.
        new IncidentSections(incident, id => listed?.Has(id) == true ? LinkTo.Herd(plan, id) : id).AddTo(page);
        return page;
    }
}
