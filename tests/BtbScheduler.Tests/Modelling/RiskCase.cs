using System.Text.Json;

namespace BtbScheduler.Tests.Modelling;

/// <summary>
/// 480 synthetic herds in 16 areas, over 2001 to 2008. Breakdowns recur, and areas have good and bad years.
/// </summary>
/// <remarks>Expected values are from R 4.5.3, sandwich 3.1-3 and lme4 2.0-6, on the same rows.</remarks>
public abstract class RiskCase : WorkspaceTests
{
    protected const int Herds = 480;

    protected static IReadOnlyList<SyntheticYear> Rows { get; } = MakeRows();

    protected static string Lines<T>(string header, IEnumerable<T> items, Func<T, string> line) =>
        string.Join('\n', items.Select(line).Prepend(header));

    protected static void Near(JsonElement row, double tolerance, params (string Key, double Value)[] expected) =>
        Assert.All(expected, figure => Assert.Equal(figure.Value, row.GetProperty(figure.Key).GetDouble(), tolerance));

    /// <summary>A region has four areas. A herd's 'zone' is its area, but one herd in ten has none.</summary>
    protected void ImportRegister() =>
        Work.Import(
            Lines("herd_id,area,region,zone", Enumerable.Range(0, Herds), herd =>
                $"H{herd},Z{herd % 16},R{herd % 16 / 4},{(herd % 10 == 0 ? "" : $"Z{herd % 16}")}"
            )
        );

    protected void ImportHerdYears(int lastYear = 2008, bool withBreakdowns = true) =>
        Work.Import(
            Lines("herd_id,year,size,slaughtered,breakdowns", Rows.Where(row => row.Year <= lastYear), row =>
                $"H{row.Herd},{row.Year},{row.Size},0,{(withBreakdowns ? row.Breakdown : null)}"
            )
        );

    /// <summary>Every herd is tested each spring, and again each autumn, when it is clear.</summary>
    protected void ImportTests(int lastYear = 2008) =>
        Work.Import(
            Lines("herd_id,date,reactors", Rows.Where(row => row.Year <= lastYear), row =>
                $"H{row.Herd},{row.Year}-03-01,{row.Breakdown}\nH{row.Herd},{row.Year}-10-01,0"
            )
        );

    /// <summary>Purchases come in March. Each year a calf is born in that month too, and dies in November.</summary>
    protected void ImportMovements(int lastYear = 2008)
    {
        List<string> lines = ["animal_id,date,from,to,type"];
        foreach (SyntheticYear row in Rows.Where(row => row.Year <= lastYear))
        {
            string calf = $"c{row.Herd}y{row.Year}";
            lines.Add($"{calf},{row.Year}-03-05,,H{row.Herd},birth");
            lines.Add($"{calf},{row.Year}-11-05,H{row.Herd},,death");
            for (int animal = 0; animal < row.Bought; animal++)
            {
                lines.Add($"b{row.Herd}y{row.Year}n{animal},{row.Year}-03-20,SELLER,H{row.Herd},move");
            }
        }

        Work.Import(string.Join('\n', lines));
    }

    private static List<SyntheticYear> MakeRows()
    {
        List<SyntheticYear> rows = [];
        for (int index = 0; index < Herds * 8; index++)
        {
            int herd = index / 8;
            int age = index % 8;
            int area = herd % 16;
            int size = 10 + (((herd * 37) + (age * 3)) % 200);
            int bought = ((herd * 5) + (age * 3)) % 7 < 3 ? ((herd + age) % 4) + 1 : 0;
            int yearBefore = age > 0 ? rows[^1].Breakdown : 0;
            int risk = (size / 4) + (150 * yearBefore) + (8 * area) + (25 * (((area * 7) + (age * 11)) % 5));
            int breakdown = ((index * index * 7) + (3 * index)) % 1009 < risk ? 1 : 0;
            rows.Add(new SyntheticYear(herd, 2001 + age, size, bought, breakdown));
        }

        return rows;
    }

    protected sealed record SyntheticYear(int Herd, int Year, int Size, int Bought, int Breakdown);
}
