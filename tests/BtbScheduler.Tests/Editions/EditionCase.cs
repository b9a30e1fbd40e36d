namespace BtbScheduler.Tests.Editions;

/// <summary>Three tested herds under a rule set that goes by slaughter: A and B are yearly, and C is exempt.</summary>
public abstract class EditionCase : WorkspaceTests
{
    protected const string Plan = "plan ~/mine.yaml --year 2027 --as-of 2026-12-31";

    protected const string Rules = """
        name: mine
        look_back: 1 year
        parameters: {low: 25%, often: 1 year}
        rules: [{name: slaughters_little, when: slaughter_fraction < low}]
        intervals: [{when: slaughters_little, every: often}, {every: never}]
        schedule: {restricted_after: 7 days}
        """;

    protected EditionCase()
    {
        Work.Write("mine.yaml", Rules);
        Work.Import("herd_id,area\nA,North\nB,South\nC,South");
        Work.Import("herd_id,year,size,slaughtered\nA,2026,100,10\nB,2026,100,20\nC,2026,100,30");
        Work.Import("herd_id,date\nA,2026-03-20\nB,2026-10-10\nC,2026-05-05");
    }

    /// <summary>Each row's herd, window and status.</summary>
    protected string[] Windows(string line) =>
        [.. Work.Csv(line).Select(row => row.Split(',')).Select(row => $"{row[0]} {row[2]} {row[3]} {row[4]}")];

    protected void Publish(string more = "") => Work.Run($"{Plan} --publish{more}").Succeeded();
}
