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
    [InlineData(
        "Herds, by year\n\nslaughtered, size, year, herd_id, note\n0, \"1,200\", 2003, Pré , 5\" pipe\nTotal,1200,,,"
    )]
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
    public void MonthFirst_ProvenOnTheLastRow_HoldsForTheFirst()
    {
        string doubtful = string.Concat(Enumerable.Range(0, 5000).Select(herd => $"H{herd},02/08/2019\n"));
        Assert.Contains(
            "read month first, because line 5002",
            Work.Import($"herd_id,date\n{doubtful}Z,02/13/2019").Error
        );
        Assert.Equal("2019-02-08", Work.Json("plan annual --year 2020")[0].GetProperty("last_test").GetString());
    }

    [Theory]
    [InlineData("NA")]
    [InlineData("NULL")]
    [InlineData("#N/A")]
    [InlineData(@"\N")]
    public void WordForNothing_IsUnknownAndNotZero(string word)
    {
        Work.Import($"herd_id,year,size,slaughtered\nA,2003,{word},4");
        Assert.Equal(["A,2003,,4,,"], Work.Csv("history --years 2003"));
    }

    [Theory]
    [InlineData("herds", "CPH Number,Premises Type\n10/001/0001,AH")]
    [InlineData("areas", "County,Risk Area\n10,high")]
    [InlineData("movements", "Ear Tag,Movement Date,Source CPH,Destination CPH\n1,2003-01-01,A,B")]
    [InlineData("movements", "Date,From Holding,To Holding,Number of animals\n2003-01-01,A,B,4")]
    [InlineData("stays", "Tag No.,Holding,Date On,Date Off\n1,A,2003-01-01,")]
    [InlineData("slaughter", "Eartag,Kill Date,Plant\n1,2003-01-01,8123")]
    [InlineData("herd_years", "Herd,Yr,Herd Size,Killed\nA,2003,1,0")]
    [InlineData("tests", "CPHH,Test Date,Animals Tested,No. of Reactors\nA,2003-01-01,9,0")]
    public void Synonyms(string kind, string text) =>
        Assert.EndsWith($",{kind},1,1,0,0", Work.Csv("import", Work.Write("a.csv", text))[0]);

    [Fact]
    public void Gzip_OfAnyEncoding() =>
        AssertReadsClean(Packing.Gzip([.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Clean)]));

    [Fact]
    public void Gzip_JoinedEndToEnd() =>
        AssertReadsClean([.. Clean.Split('\n').SelectMany(line => Packing.Gzip(line + "\n"))]);

    [Fact]
    public void Gzip_CutShort_IsRefused()
    {
        Work.Import(Clean);
        Work.Write("a.csv.gz", Packing.Gzip(File.ReadAllBytes(Workspace.Case("model/herd_years.csv")))[..^200]);
        Work.AssertRefused("import ~/a.csv.gz", "a.csv.gz is a damaged or incomplete gzip file");
    }

    [Fact]
    public void Folder_GivesItsTablesAndNamesWhatItPassesOver()
    {
        Work.Write("in/a.TSV", "herd_id\tkind\nA\therd");
        Work.Write("in/b.csv.gz", Packing.Gzip("area,risk\n10,high"));
        Work.Write("in/c.txt", "herd_id|date\nA|2003-01-01");
        Work.Write("in/d.xlsx", Packing.Workbook(("Years", Clean)));
        Work.Write("in/~$d.xlsx", "a spreadsheet's lock file");
        Work.Write("in/notes.txt", "Sent on Monday.");
        Assert.Contains("notes.txt did not seem to hold records", Work.Run("import ~/in").Succeeded().Error);
        Assert.Equal(["herds", "areas", "tests", "herd_years"], Work.Column("imports", "kind"));
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    [InlineData("latin1", "\r")]
    public void RuleAndModelFiles(string name, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) =>
            [.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", lineEnd, StringComparison.Ordinal))];
        Work.Write(
            "rules.yaml",
            Saved("name: mine\nintervals:\n  - {when: area == 'Pré', every: 1 year}\n  - {every: never}\n")
        );
        Work.Write("model.yaml", Saved(File.ReadAllText(Workspace.Case("model/fixed-model.yaml"))));
        Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();
        const string compare = "compare annual --years 2002-2008 --iterations 10 --model";
        Assert.Equal(Work.Csv(compare, Workspace.Case("model/fixed-model.yaml")), Work.Csv(compare, "~/model.yaml"));

        Work.Import("herd_id,area\nA,Pré\nB,Pre");
        Assert.Equal(["12", "0"], Work.Column("assign ~/rules.yaml --years 2008", "interval_months"));
    }

    private void AssertReadsClean(byte[] bytes)
    {
        Work.Run("import", Work.Write("a.csv", bytes)).Succeeded();
        Assert.Equal(["Pré,2003,1200,0,,"], Work.Csv("history --years 2003"));
    }
}
