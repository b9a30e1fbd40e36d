using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace BtbScheduler.Tests.Records;

/// <summary>Every column is accounted for, and no header is read as the wrong kind.</summary>
public class ColumnTests : WorkspaceTests
{
    [Fact]
    public void UnreadColumns_AreAllNamed() =>
        Assert.Contains(
            "the columns 'Vet', 'Breed', 'Notes' and 'Lab' are not read",
            Work.Import("herd_id,date,reactors,Vet,Breed,Notes,Lab\nA,2025-01-01,0,Jo,HF,,Leeds").Error
        );

    [Theory]
    [InlineData("animal_id,date,from,to,what\n1,2025-01-01,A,,slaughter", "'what' is not read as 'type'")]
    [InlineData("herd_id,date,tb\nA,2025-01-01,reactor", "'tb' is not read as 'result'")]
    [InlineData("herd_id,use\nA,Market", "'use' is not read as 'kind'")]
    [InlineData("herd_id,ceased\nA,\nB,2020-01-01", "'ceased' is not read as 'end_date'")]
    [InlineData("cph,herd_size\n66/001/0001,12", "Sizes belong in herd_years")]
    [InlineData("animal_id,date,from,to\n1,2025-01-01,A,", "no record shows a slaughter")]
    public void ColumnThatCouldBeAField_IsSaidToBe(string text, string expected)
    {
        string warnings = Work.Import(text).Error;
        Assert.Contains(expected, warnings);
        Assert.DoesNotContain("herd_type", warnings);
    }

    [Theory]
    [InlineData("count,date,from,to,type\n5,2025-01-01,A,,slaughter")]
    [InlineData("animal_id,date,from,to,type\n1,2025-01-01,A,,slaughter")]
    public void MovementsThatShowASlaughter_AreNotSaidToLackOne(string text) =>
        Assert.DoesNotContain("slaughter,", Work.Import(text).Error);

    [Theory]
    [InlineData("herd_id,test_date,total_reactor_skin\nF1,2025-10-06,1", "tests")]
    [InlineData("herd_id,test_date\nF1,2025-10-06", "tests")]
    [InlineData("herd_id,area,last_test\nF1,X,2025-10-06", "herds")]
    [InlineData("herd_id,date,eartag,test_type\nF1,2025-10-06,UK123456700001,WHT", "tests")]
    public void Header_TellsTheKind(string text, string kind) =>
        Assert.Equal([kind], Work.Column($"import {Work.Write("a.csv", text)}", "kind"));

    [Theory]
    [InlineData("herd_id,area,test_date\nF1,X,2025-10-06", "herds", "tests")]
    [InlineData("cph,area,risk\n10/001/0001,X,high", "herds", "areas")]
    [InlineData("animal_id,date,herd_id,result\n1,2025-10-06,A,R", "slaughter", "tests")]
    [InlineData(
        "animal_id,date,from,to,herd_id,date_in,date_out\n1,2025-10-06,A,B,B,2025-10-06,",
        "movements",
        "stays"
    )]
    public void HeaderThatFitsTwoKinds_IsRefusedWithBothNamed(string text, string one, string other)
    {
        Work.Write("a.csv", text);
        Work.AssertRefused("import ~/a.csv", $"--as {one}", $"--as {other}");
        Assert.Equal([one], Work.Column($"import ~/a.csv --as {one}", "kind"));
    }

    [Theory]
    [InlineData("animal_id,date,place,direction\n1,2025-01-01,A,OFF")]
    [InlineData("herd_id,date,count,direction\nA,2025-01-01,5,OFF")]
    [InlineData("animal_id,date,from,too\n1,2025-01-01,A,B")]
    [InlineData("herd_id,when,total_reactor_skin\nA,2025-01-01,5")]
    public void Advice_NeverLeadsToAWrongReading(string text)
    {
        Outcome outcome = Work.Run("import", Work.Write("a.csv", text));
        Assert.Equal(2, outcome.Code);
        Assert.DoesNotContain("If it holds", outcome.Error);
    }

    [Fact]
    public void DryRun_ShowsEachColumn_StoresNothing_AndOffersAMapThatWorks()
    {
        string file = Work.Write("a.csv", "Herd No,Test date,Vet's name,tb\nA,2025-10-06,,0\nB,2025-10-07,Jo,2");
        Work.Write("as.yaml", "as: tests");
        Assert.Equal(
            [
                $"{file},tests,Herd No,herd_id,A",
                $"{file},tests,Test date,date,2025-10-06",
                $"{file},tests,Vet's name,,Jo",
                $"{file},tests,tb,,0",
            ],
            Work.Csv("import ~/a.csv --dry-run")
        );
        Assert.Equal(2, Work.Run("imports").Code);

        string output = Work.Run("import ~/a.csv --dry-run").Output;
        Work.Write("map.yaml", output[output.IndexOf('#')..].Replace("# animals:", "reactors:"));
        Assert.Empty(Work.Run("import ~/a.csv --map ~/map.yaml").Succeeded().Error);
        Assert.Equal(["B"], Work.Column("incidents", "herd_id"));
    }

    [Fact]
    public void DryRun_OfAFileThatWouldBeRefused_StillShowsItsColumns()
    {
        Outcome outcome = Work.Run("import --dry-run", Work.Write("a.csv", "animal_id,jour,from,to\n1,2025-01-01,A,B"))
            .Succeeded();
        Assert.Contains("would be refused", outcome.Error);
        Assert.Matches("jour +2025-01-01", outcome.Output);
        Assert.Contains("# date: ", outcome.Output);
    }

    [Theory]
    [InlineData("windows-1250", "\u0141\u00F3d\u017A Bia\u0142a", true)]
    [InlineData("cp1251", "\u0422\u0432\u0435\u0440\u044C", true)]
    [InlineData("850", "Ynys M\u00F4n", true)]
    [InlineData("macintosh", "Vend\u00E9e", true)]
    [InlineData("windows-1252", "C\u00F4te-d\u2019Or \u00A35 Cr\u00E9\u00E9", false)]
    public void OtherCodePage_IsWarnedOf_AndSettledByItsName(string name, string area, bool isWarnedOf)
    {
        Encoding encoding = BtbScheduler.Records.Files.CodePages.Parse(name);
        Work.Write("a.csv", encoding.GetBytes($"herd_id,area\nA,{area}"));
        Assert.Equal(isWarnedOf, Work.Run("import ~/a.csv").Succeeded().Error.Contains("--encoding"));

        Assert.DoesNotContain("code page", Work.Run($"import ~/a.csv --encoding {name}").Succeeded().Error);
        Assert.Equal([area], Work.Column("plan annual --year 2027", "area"));
    }

    [Fact]
    public void Map_MatchesHeadingsAndCodesInEitherUnicodeForm()
    {
        Work.Write("map.yaml", "columns: {date: entre\u0301e}\nvalues: {type: {De\u0301ce\u0300s: death}}");
        Assert.Equal(
            "1,1,0,0",
            Work.Counts("animal_id,entr\u00E9e,from,to,type\n1,2025-01-01,A,,D\u00E9c\u00E8s", "--map", "~/map.yaml")
        );
    }

    [Fact]
    public void TabInYaml_IsPlacedOnItsOwnLine()
    {
        Work.Write("r.yaml", "name: x\ndescription: y\nlook_back: 4 years\nintervals:\n\t- every: never");
        Work.AssertRefused("rules check ~/r.yaml", "line 5");
    }

    [Fact]
    public void CharacterThatXmlForbids_LeavesAWorkbookWellFormed()
    {
        Work.Import("herd_id,area\nA,x\uFFFEy\uFFFF");
        Work.Run("plan annual --year 2027 --out ~/list.xlsx").Succeeded();
        using ZipArchive book = ZipFile.OpenRead(Work.PathOf("list.xlsx"));
        Assert.Contains(book.Entries.Select(part => XDocument.Load(part.Open())).ToArray(), xml =>
            xml.Root.Value.Contains("x\uFFFDy")
        );
    }
}
