using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Ical.Net;
using Ical.Net.CalendarComponents;

namespace BtbScheduler.Tests.Editions;

/// <summary>Workbooks and calendars are read back by other libraries than the ones that wrote them.</summary>
public class ExportTests : WorkspaceTests
{
    private const string Awkward = "=HYPERLINK(\"x\");<b>é\\n,{{year}}";

    private static readonly string[] Ids = ["00001", "10/001/2001", Awkward, "MAR1"];

    public ExportTests()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string[] quoted = [.. Ids.Select(id => $"\"{id.Replace("\"", "\"\"")}\"")];
        Work.Import(
            "herd_id,area,keeper\n"
                + string.Join('\n', quoted.Select(id => $"{id},@{new string('é', 60)},<script>x</script>"))
        );
        Work.Import("herd_id,date\n" + string.Join('\n', quoted.Select(id => $"{id},2026-03-20")));
        Work.Run("plan northern-ireland --year 2027 --publish").Succeeded();
    }

    [Fact]
    public void Workbook_HasItsSheetsWithIdsAsTextAndNoFormula()
    {
        Work.Run("export 1 --out ~/a.xlsx").Succeeded();
        using IExcelDataReader book = ExcelReaderFactory.CreateReader(File.OpenRead(Work.PathOf("a.xlsx")));
        OrderedDictionary<string, List<object[]>> sheets = [];
        do
        {
            for (sheets[book.Name] = []; book.Read(); )
            {
                sheets[book.Name].Add([.. Enumerable.Range(0, book.FieldCount).Select(book.GetValue)]);
            }
        } while (book.NextResult());

        Assert.Equal(["Summary", "List", "Exempt", "By area", "Breakdowns", "Workload", "Review"], sheets.Keys);
        Assert.Equal(Ids, sheets["List"].Skip(1).Select(row => row[0]));
        Assert.Equal([12.0, new DateTime(2027, 2, 18), new DateTime(2027, 3, 20)], sheets["List"][1][1..4]);
        Assert.Equal(["tests", 4.0], sheets["Summary"][2]);
        Assert.Equal([$"@{new string('é', 60)}", 4.0, 4.0], sheets["By area"][1][..3]);

        using ZipArchive zip = ZipFile.OpenRead(Work.PathOf("a.xlsx"));
        Assert.All(zip.Entries, part => Assert.DoesNotMatch("<f[ >]", new StreamReader(part.Open()).ReadToEnd()));
        Assert.All(zip.Entries, part => Assert.Equal(1980, part.LastWriteTime.Year));
    }

    [Fact]
    public void CsvForExcel_KeepsIdsAsTextAndCanBeImportedAgain()
    {
        Work.Run("export 1 --out ~/a.csv --format excel-csv").Succeeded();
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(Work.PathOf("a.csv"))[..3]);
        Assert.All(
            File.ReadAllLines(Work.PathOf("a.csv"))[1..]
                .Zip(["\"\t00001\",", "\"\t10/001/2001\",", "\"'=HYPERLINK(", "\"\tMAR1\","]),
            row => Assert.StartsWith(row.Second, row.First)
        );

        Work.Run("import ~/a.csv --as herds").Succeeded();
        Assert.Equal(5, Work.Csv("plan annual --year 2027").Length);
    }

    [Fact]
    public void Calendar_HasAnAllDayEventForEachWindow()
    {
        string text = Work.Run("export 1 --format ics").Succeeded().Output;
        CalendarEvent[] events = [.. Calendar.Load(text).Events.OrderBy(each => each.Summary, StringComparer.Ordinal)];
        Assert.Equal(4, events.DistinctBy(each => each.Uid).Count());
        Assert.Equal("TB test: 00001", events[0].Summary);
        Assert.All(events, each =>
            Assert.Equal(
                (true, new DateOnly(2027, 2, 18), new DateOnly(2027, 3, 21)),
                (each.IsAllDay, each.Start.Date, each.End.Date)
            )
        );
        Assert.Contains(@"SUMMARY:TB test: =HYPERLINK(""x"")\;<b>é\\n\,{{year}}", text);
        Assert.All(text.Split("\r\n"), line => Assert.InRange(Encoding.UTF8.GetByteCount(line), 0, 75));
    }

    [Fact]
    public void Notices_GiveTheDatesAndEscapeUsersText()
    {
        string html = Work.Run("export 1 --format html").Succeeded().Output;
        Assert.Equal(4, html.Split("<section>").Length - 1);
        Assert.Contains("<td>18 February 2027</td><td><strong>20 March 2027</strong></td><td>21 March 2027</td>", html);
        Assert.Contains("restricted from 27 March 2027", html);
        Assert.Contains("&lt;script&gt;x&lt;/script&gt;", html);
        Assert.DoesNotMatch("<script>|<b>|DRAFT", html);
        Assert.Contains("DRAFT", Work.Run("plan annual --year 2027 --format html").Succeeded().Output);
    }

    [Fact]
    public void Template_CanBeEdited()
    {
        Work.Write(
            "t.html",
            Encoding.Unicode.GetBytes(
                Work.RunBare("template").Output.Replace("Earliest start", "Dechrau, {{register.keeper}}")
            )
        );
        Assert.Contains(
            "Dechrau, &lt;script",
            Work.Run("export 1 --format html --template ~/t.html --only herd_id=00001").Succeeded().Output
        );
    }

    [Theory]
    [InlineData("<meta charset=\"windows-1252\">", "<meta charset=\"utf-8\">")]
    [InlineData("<META content=\"text/html; charset=iso-8859-1\">", "<META content=\"text/html; charset=utf-8\">")]
    public void TemplateInAnotherEncoding_GivesNoticesThatDeclareTheirs(string declared, string expected)
    {
        Work.Write("t.html", Encoding.Latin1.GetBytes(declared + "Môn{{#each notices}}{{/each}}"));
        Assert.Equal($"{expected}Môn", Work.Run("export 1 --format html --template ~/t.html").Succeeded().Output);
    }

    [Theory]
    [InlineData("{{#each notices}}{{herd_di}}{{/each}}", "Did you mean 'herd_id'?")]
    [InlineData("{{#each notices}}{{herd_id}}", "is not a valid template")]
    [InlineData("{{#each notices}}{{herd_id", "is not a valid template")]
    [InlineData("{{#each notices}}{{> other}}{{/each}}", "is not a valid template")]
    [InlineData("Dear {{herd_id}}", "has no {{#each notices}} block")]
    public void FaultyTemplate_PublishesNothing(string template, string expected)
    {
        Work.Write("t.html", template);
        Work.AssertRefused("plan annual --year 2027 --publish --out ~/n.html --template ~/t.html", "t.html", expected);
    }
}
