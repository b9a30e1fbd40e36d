using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace BtbScheduler.Reports.Formats;

/// <summary>An array of flat objects, one to a line, with numbers at full precision and ISO dates.</summary>
internal static class JsonFormat
{
    private static readonly JsonSerializerOptions Options = new()
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static void Write(Table table, TextWriter output)
    {
        string separator = "";
        output.Write('[');
        foreach (object?[] row in table.Rows)
        {
            output.Write($"{separator}\n  ");
            var cells = new OrderedDictionary<string, object?>(table.Columns.Zip(row, KeyValuePair.Create));
            output.Write(JsonSerializer.Serialize(cells, Options));
            separator = ",";
        }

        output.Write(separator.Length == 0 ? "]\n" : "\n]\n");
    }
}
