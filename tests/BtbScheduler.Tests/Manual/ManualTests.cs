using System.Text.RegularExpressions;
using BtbScheduler.Docs;

namespace BtbScheduler.Tests.Manual;

/// <summary>What the README, the manual and the help show must work as it is shown.</summary>
[Collection(typeof(Alone))]
public class ManualTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "manual");

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Folder).Select(Path.GetFileName)];

    public static TheoryData<string> Commands => [.. CommandTree.All().Select(each => each.Path)];

    [Theory]
    [MemberData(nameof(Pages))]
    [Slow]
    public void EveryCommandOfAPage_Runs(string page)
    {
        string text = TextOf(page);
        using var shell = new Shell();
        foreach (
            Match file in Regex.Matches(
                text,
                @"^```\w+ (\S+)\n(.*?)^```",
                RegexOptions.Multiline | RegexOptions.Singleline
            )
        )
        {
            File.WriteAllText(file.Groups[1].Value, file.Groups[2].Value);
        }

        // In a sentence, a command with a word in capitals, or without what it needs, is only being named.
        foreach (
            Match shown in Regex.Matches(
                text.Replace("\\\n", ""),
                "^(?<line>btb .*)|`(?<line>btb [^`]*)`",
                RegexOptions.Multiline
            )
        )
        {
            string line = shown.Groups["line"].Value;
            bool isNamed = shown.Value.StartsWith('`') && (Regex.IsMatch(line, " [A-Z]+( |$)") || NeedsMore(line));
            shell.Run(isNamed ? $"{line.Replace(" COMMAND --help", "")} --help" : line);
        }
    }

    [Theory]
    [MemberData(nameof(Commands))]
    [Slow]
    public void EveryHelp_HasAnExampleThatRuns(string command)
    {
        using var shell = new Shell();
        string help = shell.Run($"{command} --help");
        string example = Regex.Match(help, @"^Example:\s+(btb .*?)\s*\z", RegexOptions.Multiline).Groups[1].Value;
        Assert.StartsWith(Regex.Replace(command, "s list$", "s"), example);
        string before = example.Split(' ')[1..] switch
        {
            ["editions" or "export" or "status", ..] => "btb plan similar --year 2027 --publish && ",
            ["overrides", "remove", var herd, ..] =>
                $"btb overrides set {herd} --every 1year --expires 2028-12-31 --reason r --author a && ",
            ["restore", var file] => $"btb backup {file} && ",
            _ => "",
        };
        shell.Run(before + example);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryLinkBetweenPages_LeadsToAHeading(string page) =>
        Assert.All(Regex.Matches(TextOf(page), @"\]\((?:\.\./|docs/)?([\w-]+\.md)?(?:#([\w-]+))?\)"), link =>
        {
            string target = TextOf(link.Groups[1].Success ? link.Groups[1].Value : page);
            IEnumerable<string> headings = Regex
                .Matches(target, "^#+ (.*)", RegexOptions.Multiline)
                .Select(heading =>
                    Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')
                );
            Assert.Contains(link.Groups[2].Value, headings.Append(""));
        });

    // The dairy herd slaughters 5% and has 200 cattle tested every second year. The other slaughters 80%.
    [Fact]
    public void LibraryExample_Runs()
    {
        using var output = new StringWriter();
        LibraryExample.Run(output);
        Assert.Matches(
            @"^dairy: 2 years; .*5%\)\s+finisher: never; .*80%\)\s+100 cattle tests a year leave 0\.0",
            output.ToString()
        );
    }

    private static bool NeedsMore(string line) =>
        CommandTree.All().Any(each => each.Path == line && each.Command.Options.Any(option => option.Required));

    private static string TextOf(string page) => File.ReadAllText(Path.Combine(Folder, page));
}
