using System.Net;
using System.Text.Json;
using BtbScheduler.Tests.Owed;
using BtbScheduler.Tests.Worker.Harness;
using BtbScheduler.Worker;

namespace BtbScheduler.Tests.Worker;

public class IncidentPageTests : ExposureCase
{
    [Fact]
    public void MorningAfterAPositiveReachesTheInbox_ThePagesShowItsContactsMapAndTests()
    {
        Work.Import(
            "herd_id,easting,northing\nA,300000,800000\nNear,301000,800000\nFence,305000,800000\nBuyer,350000,800000\nSeller,360000,800000"
        );
        Work.Import("herd_id,neighbour_id\nA,Fence");
        Work.Import("area,risk\n*,low");
        Moves("x,2026-02-01,A,Buyer", "y,2026-03-01,Seller,A", "old,2025-01-01,A,Seller");
        Tests("A,2026-01-01,WHT,,0");
        WorkerOptions options = HostedWorker.Options(Work) with
        {
            Rules = [Work.Write("r.yaml", "name: similar\nextends: contact-tracing")],
            Year = null,
            Web = HostedWorker.AnyPort,
        };
        using var worker = new HostedWorker(Work, options);
        Assert.Equal(HttpStatusCode.NotFound, worker.Get("/incident?herd=A").Status);

        Work.Write("in/results.csv", "herd_id,date,test_type,reactors,confirmed\nA,2026-06-14,WHT,1,1");
        worker.GoTo(HostedWorker.Noon.AddHours(16.5));
        worker.UntilSucceeded(1);

        var incident = JsonElement.Parse(worker.Get("/api/incident?herd=A").Body);
        Assert.Equal(["in Seller", "out Buyer"], Pairs("contacts", "direction", "herd_id"));
        Assert.Equal(["Near 1", "Fence 5"], Pairs("nearby", "herd_id", "distance_km"));
        Assert.Equal(
            ["A short_interval", "Buyer tracing", "Fence contiguous", "Near radial"],
            Pairs("tests", "herd_id", "purpose").Order()
        );
        Assert.Contains("/incident?plan=similar&herd=A&start=2026-06-14", WebUtility.HtmlDecode(worker.Get("/").Body));
        Assert.Contains("herd=A", WebUtility.HtmlDecode(worker.Get("/incidents").Body));
        string page = worker.Get("/incident?herd=A").Body;
        Assert.All(
            ["The circle is 3 km from the herd", "Owes a test for it", "moves of cattle into and out of A"],
            part => Assert.Contains(part, page)
        );

        IEnumerable<string> Pairs(string list, string one, string other) =>
            incident
                .GetProperty(list)
                .EnumerateArray()
                .Select(each => $"{each.GetProperty(one)} {each.GetProperty(other)}");
    }
}
