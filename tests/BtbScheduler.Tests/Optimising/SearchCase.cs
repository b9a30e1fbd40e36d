using System.Text.Json;

namespace BtbScheduler.Tests.Optimising;

/// <summary>The 60 herds of the model case, under its fixed model, for which 12 iterations are exact.</summary>
public abstract class SearchCase : WorkspaceTests
{
    protected const string Over = "--years 2002-2008 --model ~/m.yaml --iterations 12";

    protected SearchCase()
    {
        Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();
        File.Copy(Workspace.Case("model/fixed-model.yaml"), Work.PathOf("m.yaml"));
        Work.Write("t.yaml", Template("t", "25%", "100"));
    }

    protected static string Template(string name, string share, string size) =>
        $$$"""
            name: {{{name}}}
            parameters:
              share: {value: {{{share}}}, search: {from: 0%, to: 70%, step: 10%}}
              size: {value: {{{size}}}, search: {from: 0, to: 300, step: 50}}
            rules:
              - {name: keeps, when: slaughter_fraction < share, points: 1}
              - {name: large, when: herd_size > size, points: 1}
            intervals: [{when: points == 2, every: 2 years}, {when: points == 1, every: 4 years}, {every: never}]
            """;

    protected static double Number(JsonElement row, string key) => row.GetProperty(key).GetDouble();

    protected static JsonElement Check(JsonElement[] rows, string check) =>
        rows.Single(row => $"{row.GetProperty("check")}" == check);

    protected static void AssertSame(JsonElement expected, JsonElement actual) =>
        Assert.All(["herd_tests", "cattle_tests", "latent_mean", "latent_ratio"], key =>
            Assert.Equal(Number(expected, key), Number(actual, key), 1e-9)
        );
}
