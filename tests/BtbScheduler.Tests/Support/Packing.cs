using System.IO.Compression;
using System.Security;
using System.Text;

namespace BtbScheduler.Tests.Support;

/// <summary>Makes packed files from text.</summary>
public static class Packing
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using var part = new StreamWriter(zip.CreateEntry(name).Open());
                part.Write(text);
            }
        }

        return packed.ToArray();
    }

    /// <summary>An xlsx of text cells, from lines of commas. A title that starts with a dot is hidden.</summary>
    public static byte[] Workbook(params (string Title, string Lines)[] sheets) =>
        WorkbookOfXml(
            "",
            [
                .. sheets.Select(sheet =>
                    (sheet.Title, $"<sheetData>{string.Concat(sheet.Lines.Split('\n').Select(Row))}</sheetData>")
                ),
            ]
        );

    /// <summary>An xlsx from the XML of its properties, and of each sheet's content.</summary>
    public static byte[] WorkbookOfXml(string properties, params (string Title, string Xml)[] sheets) =>
        Zip([
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'>{properties}<sheets>"
                    + string.Concat(
                        sheets.Select(
                            (sheet, n) =>
                                $"<sheet name='{sheet.Title}' sheetId='{n + 1}' r:id='s{n}' "
                                + $"state='{(sheet.Title[0] == '.' ? "hidden" : "visible")}'/>"
                        )
                    )
                    + "</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + string.Concat(
                        sheets.Select(
                            (_, n) =>
                                $"<Relationship Id='s{n}' Type='{Relations}/worksheet' Target='worksheets/{n}.xml'/>"
                        )
                    )
                    + "</Relationships>"
            ),
            .. sheets.Select(
                (sheet, n) => ($"xl/worksheets/{n}.xml", $"<worksheet xmlns='{Main}'>{sheet.Xml}</worksheet>")
            ),
        ]);

    public static string Row(string line) => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>";

    public static string Cell(string text) => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";
}
