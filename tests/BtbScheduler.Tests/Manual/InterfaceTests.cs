using System.Text.Json;
using System.Text.RegularExpressions;
using BtbScheduler.Tests.Worker.Harness;
using BtbScheduler.Worker.Settings;

namespace BtbScheduler.Tests.Manual;

/// <summary>
/// A program written against a release must keep working, so nothing in Cases/interface may go. What is new must be
/// added there.
/// </summary>
[Collection(typeof(Alone))]
public class InterfaceTests
{
    [Fact]
    public void CommandsFlagsAndSettings_AreThoseRecorded() =>
        AssertRecorded(
            "flags",
            CommandTree
                .All()
                .Select(each =>
                    (each.Path, each.Command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)))
                )
                .Append(("btb.yaml", Setting.All.Select(setting => setting.Key)))
        );

    [Fact]
    public void OutputKeys_AreThoseRecorded_InTheirOrder()
    {
        using var shell = new Shell();
        Assert.All(Recorded("keys"), line =>
            Assert.Equal(
                $"{line.Name}: {string.Join(' ', line.Words)}",
                $"{line.Name}: {shell.Run($"{line.Name} --format csv").Split('\n')[0].Trim().Replace(',', ' ')}"
            )
        );
    }

    [Fact]
    public void JsonKeys_AreThoseRecorded_InTheirOrder()
    {
        using var shell = new Shell();
        string[] withNoRows = ["btb quality --rows", "btb runs --changes 1"];
        Assert.All(Recorded("keys"), line =>
        {
            JsonElement[] rows = JsonSerializer.Deserialize<JsonElement[]>(shell.Run($"{line.Name} --format json"));
            Assert.True(rows.Length > 0 || withNoRows.Contains(line.Name), $"{line.Name} gives no row.");
            Assert.All(rows, row => Assert.Equal(line.Words, row.EnumerateObject().Select(cell => cell.Name)));
        });
    }

    [Fact]
    public void RoutesTheirKeysAndMetrics_AreThoseRecorded()
    {
        using var site = new SiteCase();
        var api = JsonElement.Parse(site.Worker.Get("/openapi.json").Body);
        IEnumerable<(string, IEnumerable<string>)> routes = api.GetProperty("paths")
            .EnumerateObject()
            .Select(route =>
                (
                    route.Name,
                    route.Value.GetProperty("get").TryGetProperty("parameters", out JsonElement all)
                        ? all.EnumerateArray().Select(each => each.GetProperty("name").GetString())
                        : []
                )
            );
        IEnumerable<(string, IEnumerable<string>)> shapes = api.GetProperty("components")
            .GetProperty("schemas")
            .EnumerateObject()
            .Select(shape =>
                (shape.Name, shape.Value.GetProperty("properties").EnumerateObject().Select(key => key.Name))
            );
        MatchCollection metrics = Regex.Matches(site.Worker.Get("/metrics").Body, @"(?<=# TYPE )btb_\w+");
        AssertRecorded("web", [.. routes, .. shapes, ("/metrics", metrics.Select(metric => metric.Value))]);
    }

    private static IEnumerable<(string Name, IEnumerable<string> Words)> Recorded(string file) =>
        File.ReadLines(Workspace.Case($"interface/{file}.txt"))
            .Select(line => line.Split(':'))
            .Select(parts => (parts[0], parts[1].Split(' ', StringSplitOptions.RemoveEmptyEntries).AsEnumerable()));

    private static void AssertRecorded(string file, IEnumerable<(string, IEnumerable<string>)> found)
    {
        string[] now = Each(found),
            before = Each(Recorded(file));
        Assert.True(
            !before.Except(now).Any(),
            $"These have been released, and must stay: {string.Join(", ", before.Except(now))}"
        );
        Assert.True(!now.Except(before).Any(), $"Add these to {file}.txt: {string.Join(", ", now.Except(before))}");

        static string[] Each(IEnumerable<(string Name, IEnumerable<string> Words)> lines) =>
            [.. lines.SelectMany(line => line.Words.Prepend(""), (line, word) => $"{line.Name}:{word}")];
    }
}
