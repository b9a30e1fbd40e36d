namespace BtbScheduler.Tests.Evidence;

/// <summary>
/// A store seen on 21 December 2026, whose list for 2027 looks back over 2022 to 2025 under scotland-2012.
/// </summary>
public abstract class EvidenceWorkspace : WorkspaceTests
{
    protected const string Devon = "10/001/0001",
        Buyer = "66/001/0001";
    protected const string Moves = "animal_id,date,from,to,type\n";
    protected const string For2027 = "--year 2027 --as-of 2026-12-21";

    private int animals;

    protected EvidenceWorkspace() => Work.Clock.SetUtcNow(new DateTimeOffset(2026, 12, 21, 12, 0, 0, TimeSpan.Zero));

    protected static string Each(int first, int last, Func<int, string> rows) =>
        string.Concat(Enumerable.Range(first, last - first + 1).Select(rows));

    protected string Births(string herd, string day, int count = 1) =>
        Each(1, count, _ => $"a{++animals},{day},,{herd},birth\n");

    /// <summary>One animal that is born in a herd in February, and sold to another in November.</summary>
    protected string Sale(int year, string from = Devon, string to = Buyer) =>
        Births(from, $"{year}-02-01") + $"a{animals},{year}-11-01,{from},{to},move\n";

    /// <summary>Ten cattle of the buyer's, and a calf in Devon in every December since.</summary>
    protected string SmallHerd(int last = 2026) =>
        Births(Buyer, "2020-03-01", 10) + Each(2020, last, year => Births(Devon, $"{year}-12-15"));

    protected string[] Exempt(string rules = "scotland-2012") =>
        Work.Column($"plan {rules} {For2027} --exempt", "herd_id");

    /// <summary>Each finding, as its herd and its name.</summary>
    protected string[] Review(string rules = "scotland-2012") =>
        [
            .. Work.Json($"review {rules} {For2027}")
                .Select(row => $"{row.GetProperty("herd_id")} {row.GetProperty("finding")}"),
        ];

    protected string Warnings(string rules = "scotland-2012") => Work.Run($"plan {rules} {For2027}").Succeeded().Error;

    protected string Fact(string name, string herd = Buyer)
    {
        Work.Write(
            "fact.yaml",
            $"name: t\nlook_back: 4 years\nintervals: [{{when: {name} == {name}, every: 1 year}}, {{every: 2 years}}]"
        );
        return Work.Json($"explain {herd} ~/fact.yaml {For2027}")
            .Single(row => row.GetProperty("section").GetString() == "fact")
            .GetProperty("result")
            .GetString();
    }

    protected void ImportAreas() => Work.Run("import british-areas").Succeeded();
}
