namespace BtbScheduler.Tests.Cli;

[Slow]
public class DemoTests : WorkspaceTests
{
    [Fact]
    public void Demo_RunsCleanlyAndSoDoesAllThatItSuggests()
    {
        Outcome demo = Work.RunBare("demo", "--out", "~/demo").Succeeded();

        Assert.Empty(demo.Error);
        Assert.Contains("synthetic", demo.Output);
        Assert.Contains("Synthetic data", File.ReadAllText(Work.PathOf("demo/synthetic-report.html")));
        Assert.All(Workspace.PaperRuleSets, name => Assert.Contains($"\n{name} ", demo.Output));
        string[][] suggestions =
        [
            .. demo
                .Output.Split('\n')
                .Where(line => line.StartsWith("  btb ", StringComparison.Ordinal))
                .Select(line =>
                    line.Replace(Work.Folder, "~")
                        .Replace("\"", "")
                        .Replace("mine.yaml", "~/mine.yaml")
                        .Trim()
                        .Split(' ')[1..]
                ),
        ];
        Assert.NotEmpty(suggestions);
        foreach (string[] words in suggestions)
        {
            Outcome outcome = Work.RunBare(
                    words switch
                    {
                        [.. var command, ">", _] => command,
                        ["worker", ..] => [.. words, "--inbox", "~/in", "--outbox", "~/out"],
                        _ => words,
                    }
                )
                .Succeeded();
            if (words is [.., ">", var file])
            {
                Work.Write(file[2..], outcome.Output);
            }
        }
    }
}
