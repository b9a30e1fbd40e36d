using System.Text.Json;

namespace BtbScheduler.Tests.Optimising;

public class HeldOutTests : WorkspaceTests
{
    private const string Line = "optimise --discover --facts herd_type --conditions 1 --iterations 12 --model ~/m.yaml";

    // Dairy herds have the breakdowns up to 2004, and beef herds have them after. Nothing else tells the two apart.
    public HeldOutTests()
    {
        Work.Write(
            "m.yaml",
            "introduction: {terms: [herd_type]}\nwithin_herd_prevalence: 2%\nherd_test: {sensitivity: 0.6}"
        );
        Work.Import(
            "herd_id,herd_type\n"
                + string.Concat(Enumerable.Range(0, 200).Select(herd => $"H{herd},{(herd < 100 ? "dairy" : "beef")}\n"))
        );
        Work.Import(
            "herd_id,year,size,slaughtered,breakdowns\n"
                + string.Concat(
                    from herd in Enumerable.Range(0, 200)
                    from year in Enumerable.Range(2001, 6)
                    select $"H{herd},{year},100,20,{(herd % ((herd < 100) == (year <= 2004) ? 10 : 100) == 0 ? 1 : 0)}\n"
                )
        );
    }

    [Fact]
    public void SecondSearch_KnowsNothingOfTheLaterYears_AndIsCaughtOutByThem()
    {
        JsonElement[] rows = Work.Json($"{Line} --years 2001-2006");
        JsonElement alone = Work.Json($"{Line} --years 2001-2004 --hold-out 0")[0];

        (JsonElement chosen, JsonElement judged) = (rows[^2], rows[^1]);
        Assert.All(["choice", "latent_mean", "years"], key =>
            Assert.Equal($"{alone.GetProperty(key)}", $"{chosen.GetProperty(key)}")
        );
        Assert.Equal(
            ("held_out", "2005-2006", "unacceptable"),
            ($"{judged.GetProperty("check")}", $"{judged.GetProperty("years")}", $"{judged.GetProperty("verdict")}")
        );
        Assert.InRange(chosen.GetProperty("latent_ratio").GetDouble(), 0, 1);
    }

    [Fact]
    public void HerdsThatHaveEmptied_AreWarnedOf()
    {
        Work.Import("herd_id,year,size,slaughtered\nH1,2007,100,20");

        Assert.Contains(
            "199 of 200 herds have no cattle on record in 2007",
            Work.Run($"{Line} --years 2001-2007").Succeeded().Error
        );
    }

    [Fact]
    public void TwoYears_LeaveNoneToHoldOut() =>
        Assert.Contains("too short", Work.Run($"{Line} --years 2001-2002").Succeeded().Error);
}
