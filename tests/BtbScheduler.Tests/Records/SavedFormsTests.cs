using System.Text;

namespace BtbScheduler.Tests.Records;

/// <summary>An ordinary file, however it was saved, reads like a clean one.</summary>
public class SavedFormsTests : WorkspaceTests
{
    private const string Clean = "herd_id,year,size,slaughtered\nPré,2003,1200,0\n";

    [Theory]
    [InlineData("\uFEFF" + Clean)]
    [InlineData("herd_id,year,size,slaughtered\r\n\r\nPré,2003,1200,0\r\n,,,\r\n")]
    [InlineData("herd_id,year,size,slaughtered\rPré,2003,1200,0")]
    [InlineData("sep=;\nherd_id;year;size;slaughtered\nPré;2003;1.200;0,0")]
    [InlineData("Herd ID\tYear\tSIZE\tSlaughtered\t\nPré\t2003\t1 200\t0\t")]
    [InlineData("HerdId|year|size|slaughtered\nPré|2003.0|1.2e3|0")]
    [InlineData("Herds, by year\n\nslaughtered, size, year, herd_id, note\n0, \"1,200\", 2003, Pré , 5\" pipe\nTotal,1200,,,")]
    [InlineData(Clean + Clean)]
    [InlineData("```csv\n" + Clean + "```")]
    public void Layout(string text) => AssertReadsClean(Encoding.UTF8.GetBytes(text));

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void CharacterSet(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        AssertReadsClean([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
    }

    [Theory]
    [InlineData("2019-02-08T23:30:00Z", "2019-02-13")]
    [InlineData("2019/2/8", "2019/2/13")]
    [InlineData("20190208", "20190213")]
    [InlineData("08/02/2019 00:00", "13/02/2019 00:00")]
    [InlineData("8.2.19", "9.2.19")]
    [InlineData("2/8/2019", "2/13/2019")]
    [InlineData("08-FEB-19", "13-FEB-19")]
    [InlineData("8 February 2019", "13 February 2019")]
    [InlineData("43504", "43509")]
    public void Date(string eighthOfFebruary, string another)
    {
        Work.Import($"herd_id,date\nA,{eighthOfFebruary}\nB,{another}");
        Assert.Equal("2019-02-08", Work.Json("plan annual --year 2020")[0].GetProperty("last_test").GetString());
    }

    [Fact]
    public void DamagedFile_GivesAResultOrAClearError() => Seeded.Check(150, random =>
    {
        byte[] bytes = File.ReadAllBytes(Workspace.Case("residence/movements.csv"));
        for (int damage = random.Next(1, 4); damage > 0; damage--)
        {
            bytes[random.Next(random.Pick(40, bytes.Length))] = random.Pick(
                (byte)random.Next(256), (byte)random.Pick('"', ',', '\n', '9', ' '));
        }

        Outcome outcome = Work.Run("import --lenient", Work.Write("a.csv", bytes));
        Assert.True(outcome.Code is 0 or 2, outcome.Error);
    });

    private void AssertReadsClean(byte[] bytes)
    {
        Work.Run("import", Work.Write("a.csv", bytes)).Succeeded();
        Assert.Equal(["Pré,2003,1200,0,,"], Work.Csv("history --years 2003"));
    }
}
