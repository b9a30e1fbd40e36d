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

    protected static double WorstRatio(JsonElement row) =>
        Math.Max(Number(row, "latent_ratio"), Number(row, "long_run_ratio"));

    /// <summary>The least effort within a limit, if each herd may take any mixture of its intervals.</summary>
    /// <remarks>The dual is greatest at a price at which some herd is indifferent between two intervals.</remarks>
    protected static double DualOfKnapsack((double Effort, double Latent)[][] herds, double limit) =>
        (
            from herd in herds
            from a in herd
            from b in herd
            where a.Latent > b.Latent
            select (b.Effort - a.Effort) / (a.Latent - b.Latent)
        ).Max(price => herds.Sum(herd => herd.Min(each => each.Effort + (price * each.Latent))) - (price * limit));

    /// <summary>Writes a rule file for each of the template's 56 choices.</summary>
    protected string[] AllOfTheTemplate() =>
        [
            .. from share in Enumerable.Range(0, 8)
            from size in Enumerable.Range(0, 7)
            select Work.Write($"{share}-{size}.yaml", Template($"r{share}-{size}", $"{10 * share}%", $"{50 * size}")),
        ];

    /// <summary>Writes rule files that give every herd one interval. The second is four-yearly.</summary>
    protected string[] OneForEachInterval() =>
        [
            .. ((string[])["never", "4 years", "3 years", "2 years", "1 year", "6 months"]).Select(
                (every, index) => Work.Write($"{index}.yaml", $"name: r{index}\nintervals: [{{every: {every}}}]")
            ),
        ];

    protected static JsonElement Check(JsonElement[] rows, string check) =>
        rows.Single(row => $"{row.GetProperty("check")}" == check);

    protected static void AssertSame(JsonElement expected, JsonElement actual) =>
        Assert.All(
            ["herd_tests", "cattle_tests", "latent_mean", "latent_ratio", "latent_long_run", "long_run_ratio"],
            key => Assert.Equal(Number(expected, key), Number(actual, key), 1e-9)
        );
}
