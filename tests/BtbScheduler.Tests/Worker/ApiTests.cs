using System.Net;
using System.Text.Json;
using BtbScheduler.Records.Storage;
using BtbScheduler.Tests.Worker.Harness;
using Microsoft.OpenApi;
using NJsonSchema;

namespace BtbScheduler.Tests.Worker;

/// <summary>The API must say what the command line says.</summary>
public class ApiTests(SiteCase site) : IClassFixture<SiteCase>
{
    private JsonElement[] Listed => site.Work.Json("plan similar --year 2026");

    [Fact]
    public void List_HasEveryHerdOfThePlanOnce_AcrossItsPages()
    {
        int total = Json("/api/list").GetProperty("total").GetInt32();
        JsonElement[] herds =
        [
            .. Enumerable.Range(1, (total / 7) + 2).SelectMany(page => Herds($"page_size=7&page={page}")),
        ];

        Assert.Equal(total, herds.Length);
        Assert.Equal(
            Listed.Select(row => $"{row.GetProperty("herd_id")} {row.GetProperty("due_date")}").Order(),
            herds
                .SelectMany(
                    herd => herd.GetProperty("windows").EnumerateArray(),
                    (herd, window) => $"{herd.GetProperty("herd_id")} {window.GetProperty("due_date")}"
                )
                .Order()
        );
    }

    [Fact]
    public void Comparison_HasTheLongRunOfEvaluate_AndThePageChartsIt()
    {
        JsonElement figures = Json("/api/compare").EnumerateArray().First().GetProperty("figures");
        string day = $"{Json("/api/plans")[0].GetProperty("as_of")}";
        JsonElement evaluated = site.Work.Json($"evaluate similar --year 2026 --as-of {day} --iterations 120")[0];
        JsonElement longRun = figures.GetProperty("long_run");
        double[] byYear = [.. longRun.GetProperty("latent_by_year").EnumerateArray().Select(year => year.GetDouble())];

        Assert.Equal(
            evaluated.GetProperty("long_run_ratio").GetDouble(),
            longRun.GetProperty("latent_ratio").GetDouble(),
            1e-9
        );
        Assert.Equal(30 + 4, byYear.Length);
        Assert.Equal(evaluated.GetProperty("latent_long_run").GetDouble(), byYear[^4..].Average(), 1e-9);
        Assert.Equal(
            evaluated.GetProperty("p_free").ValueKind == JsonValueKind.Null,
            figures.GetProperty("freedom_withheld").GetBoolean()
        );
        Assert.Contains("Years under the rule set", site.Worker.Get("/compare").Body);
    }

    [Theory]
    [InlineData("", "listed")]
    [InlineData("%20%20", "listed")]
    [InlineData("0", "all")]
    public void ListPage_NamesTheStatusThatApplies_WhereNoneIsChosen(string search, string status)
    {
        Assert.Equal(
            Ids(Herds($"q={search}&status={status}&page_size=1000")),
            Ids(Herds($"q={search}&page_size=1000"))
        );
        Assert.Matches($"""<option value=""[^>]*>{status}<""", site.Worker.Get($"/list?q={search}").Body);
    }

    [Fact]
    public void RefusedFile_StaysOnTheQualityPageAndInItsApi_HoweverManyAlertsFollow()
    {
        using var work = new Workspace();
        work.Import("herd_id\nA");
        using (var store = Store.OpenExisting(work.Database))
        {
            const string Time = "2026-06-01T00:00:00Z";
            store.Alerts.Raise(
                new Alert(0, "refused_file", null, "odd.csv is set aside", Time),
                "odd.csv",
                toSend: false
            );
            for (int day = 0; day < 120; day++)
            {
                store.Alerts.Raise(new Alert(0, "stale_data", null, "nothing new", Time), $"{day}", toSend: false);
            }
        }

        using var worker = new HostedWorker(work, HostedWorker.Options(work) with { Web = HostedWorker.AnyPort });
        JsonElement refused = JsonElement.Parse(worker.Get("/api/quality").Body).GetProperty("refused_files");

        Assert.Equal("odd.csv is set aside", Text(Assert.Single(refused.EnumerateArray()), "message"));
        Assert.Contains("odd.csv is set aside", worker.Get("/quality").Body);
    }

    [Fact]
    public void Filters_KeepExactlyTheHerdsThatMatch()
    {
        JsonElement[] all = Herds("status=all&page_size=1000");
        Assert.Equal(
            site.Work.Column("plan similar --year 2026 --exempt", "herd_id").Order(),
            Ids(Herds("status=exempt&page_size=1000")).Order()
        );
        Seeded.Check(40, random =>
        {
            JsonElement one = random.Pick(all);
            string id = Text(one, "herd_id"),
                part = id.Substring(random.Next(id.Length - 2), 2).Trim(),
                key = random.Pick("status", "area");
            string filter =
                $"q={Uri.EscapeDataString(part.ToLowerInvariant())}&{key}={Uri.EscapeDataString(Text(one, key))}";
            Assert.Equal(
                Ids(
                    all.Where(herd =>
                        (Text(one, key) == "" || Text(herd, key) == Text(one, key))
                        && Text(herd, "interval_months") == Text(one, "interval_months")
                        && $"{Text(herd, "herd_id")}\t{Text(herd, "area")}".Contains(
                            part,
                            StringComparison.OrdinalIgnoreCase
                        )
                    )
                ),
                Ids(Herds($"{filter}&interval={Text(one, "interval_months")}&page_size=1000"))
            );
        });
    }

    [Fact]
    public void Herd_InAnySpelling_HasItsHistoryReasonsAndFreedom()
    {
        JsonElement herd = Json("/api/herd?id=700140001");
        JsonElement assigned = site.Work.Json("evaluate similar --year 2026 --iterations 120 --by herd").Single(IsIt);

        Assert.Equal(
            assigned.GetProperty("p_free").GetDouble(),
            herd.GetProperty("herd").GetProperty("p_free").GetDouble(),
            6
        );
        Assert.Equal(
            site.Work.Json("history --years 2023-2025").Where(IsIt).Select(year => Text(year, "size")),
            herd.GetProperty("history").EnumerateArray().TakeLast(3).Select(year => Text(year, "size"))
        );
        Assert.Equal(
            4,
            herd.GetProperty("freedom").EnumerateArray().Count(day => day.GetProperty("is_forecast").GetBoolean())
        );

        static bool IsIt(JsonElement row) => Text(row, "herd_id") == "70/014/0001";
    }

    [Fact]
    public void Download_HasTheWholeList_WithFormulasDisarmed()
    {
        Assert.Equal(
            Listed.Select(row => Text(row, "herd_id")).Where(id => id.Contains('/')).Order(),
            site.Worker.Get("/list.csv?page=2")
                .Body.Split('\n')
                .Select(line => line.Split(','))
                .Where(cells => cells[0].Contains('/') && cells[3] != "")
                .Select(cells => cells[0])
                .Order()
        );
        Assert.StartsWith(
            "'=1+1,",
            site.Worker.Get("/list.csv?q=%3D1").Body.Split('\n')[1].TrimStart('"').Replace("\",", ",")
        );
        Assert.StartsWith("PK", site.Worker.Get("/list.xlsx").Body);
    }

    [Theory]
    [InlineData("/api/list?page=0", 400, "page: ")]
    [InlineData("/api/list?page=2147483646&page_size=1000", 200, "\"herds\":[]")]
    [InlineData("/api/list?status=dew", 400, "due")]
    [InlineData("/list?interval=soon", 400, "interval: ")]
    [InlineData("/list?plan=similr", 404, "Did you mean 'similar'?")]
    [InlineData("/list?q=nothing-like-it", 200, "No herd is here.")]
    [InlineData("/herd?id=nobody", 404, "is not an open herd")]
    [InlineData("/herd", 404, "is not an open herd")]
    [InlineData("/api/herd", 404, "is not an open herd")]
    [InlineData("/runs/999", 404, "There is no run 999")]
    [InlineData("/runs?plan=%00", 200, "There is no run")]
    [InlineData("/lists", 404, "There is no such page")]
    [InlineData("/healthz", 200, "ok")]
    [InlineData("/readyz", 200, "ready")]
    public void Request_GetsAPlainAnswer(string path, int status, string words)
    {
        (HttpStatusCode given, string body) = site.Worker.Get(path);
        Assert.Equal(status, (int)given);
        Assert.Contains(words, body);
    }

    [Fact]
    public void Metrics_GiveEachPlansFigures()
    {
        string[] lines = site.Worker.Get("/metrics").Body.Split('\n');
        Assert.Contains(
            $"btb_herds_exempt{{plan=\"similar\"}} {site.Work.Csv("plan similar --year 2026 --exempt").Length}",
            lines
        );
        Assert.Contains($"btb_targets_missed{{plan=\"{SiteCase.Markup.Replace("\"", "\\\"")}\"}} 1", lines);
    }

    [Fact]
    public void TestsOwed_AreThoseOfTheCommand_OnEveryPageAndInTheDownload()
    {
        string command = $"due similar --as-of {Text(Json("/api/due").GetProperty("totals"), "as_of")}";
        JsonElement[] expected = site.Work.Json(command);
        Assert.NotEmpty(expected);
        foreach (string status in (string[])["overdue", "open", "waiting"])
        {
            IEnumerable<JsonElement> served = Enumerable
                .Range(1, 8)
                .SelectMany(page =>
                    Json($"/api/due?status={status}&page_size=9&page={page}").GetProperty("tests").EnumerateArray()
                );
            Assert.Equal(
                expected.Where(test => Text(test, "status") == status).Take(72).Select(test => Text(test, "test_id")),
                served.Select(test => Text(test, "test_id"))
            );
        }

        Assert.Equal(site.Work.Run($"{command} --format csv").Output, site.Worker.Get("/due.csv").Body);
        Assert.Contains($">{Text(expected[0], "herd_id")}</a>", site.Worker.Get("/due").Body);
        Assert.Equal(HttpStatusCode.BadRequest, site.Worker.Get("/api/due?status=late").Status);
    }

    [Fact]
    public void Review_IsWhatTheCommandGives()
    {
        using var work = new Workspace();
        work.Import("herd_id\nA");
        work.Import("herd_id,year,size,slaughtered\nA,2025,9,1\n<b>B</b>,2025,9,1");
        var options = HostedWorker.Options(work) with { Rules = ["annual"], Year = 2026, Web = HostedWorker.AnyPort };
        work.Run($"worker --once --rules annual --year 2026 --inbox {options.Inbox} --outbox {options.Outbox}")
            .Succeeded();
        using var worker = new HostedWorker(work, options, work.Clock.GetUtcNow());

        string expected = work.Run("review annual --year 2026 --format csv").Output;
        Assert.Contains("<b>B</b>,unregistered,", expected);
        Assert.Equal(expected, worker.Get("/review.csv").Body);
        Assert.Equal(expected, File.ReadAllText(Path.Combine(options.Outbox, "annual-2026-review.csv")));
        Assert.Contains("&lt;b&gt;B&lt;/b&gt;", worker.Get("/review").Body);
        Assert.Equal(1, JsonElement.Parse(worker.Get("/api/review").Body).GetProperty("total").GetInt32());
    }

    [Fact]
    public async Task OpenApi_IsValid_AndEveryAnswerFitsIt()
    {
        string text = site.Worker.Get("/openapi.json").Body;
        Assert.Empty(OpenApiDocument.Parse(text).Diagnostic.Errors);
        JsonElement document = JsonElement.Parse(text);
        Assert.Equal(12, document.GetProperty("paths").GetPropertyCount());
        foreach (JsonProperty route in document.GetProperty("paths").EnumerateObject())
        {
            JsonElement shape = route
                .Value.GetProperty("get")
                .GetProperty("responses")
                .GetProperty("200")
                .GetProperty("content")
                .GetProperty("application/json")
                .GetProperty("schema");
            string whole =
                $"{{\"allOf\": [{shape}], \"definitions\": "
                + $"{document.GetProperty("components").GetProperty("schemas")}}}";
            JsonSchema schema = await JsonSchema.FromJsonAsync(
                whole.Replace("#/components/schemas/", "#/definitions/"),
                TestContext.Current.CancellationToken
            );
            Assert.Empty(
                schema.Validate(
                    $"{Json($"{route.Name.Replace("{id}", $"{site.RunWithChanges}")}?id=70/014/0001&herd={SiteCase.HerdWithIncident}")}"
                )
            );
        }
    }

    [Theory]
    [InlineData("/list.geojson?q=70/014/0001&status=all")]
    [InlineData("/due.geojson")]
    [InlineData("/map.geojson")]
    public void GeoJson_PutsTheSamplesHerdsInAberdeenshire(string path)
    {
        JsonElement[] points =
        [
            .. Json(path)
                .GetProperty("features")
                .EnumerateArray()
                .Select(each => each.GetProperty("geometry"))
                .Where(point => point.ValueKind != JsonValueKind.Null),
        ];
        Assert.NotEmpty(points);
        Assert.All(points, point => Assert.InRange(point.GetProperty("coordinates")[1].GetDouble(), 57.0, 57.4));
    }

    private static string Text(JsonElement row, string key) => row.GetProperty(key).ToString();

    private static string[] Ids(IEnumerable<JsonElement> herds) => [.. herds.Select(herd => Text(herd, "herd_id"))];

    private JsonElement[] Herds(string query) => [.. Json($"/api/list?{query}").GetProperty("herds").EnumerateArray()];

    private JsonElement Json(string path)
    {
        (HttpStatusCode status, string body) = site.Worker.Get(path);
        Assert.True(status == HttpStatusCode.OK, body);
        return JsonElement.Parse(body);
    }
}
