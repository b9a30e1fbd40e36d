using BtbScheduler.Rules.Input;
using CsvHelper;

namespace BtbScheduler.Records.Files;

/// <summary>A row that is not blank: its trimmed cells, and the line on which it starts.</summary>
internal sealed record TextRow(long Line, string[] Cells);

/// <summary>A text table read with one separator.</summary>
internal sealed record DelimitedFile(string Path, char Separator)
{
    private const int LongestRow = 1 << 20;

    public static IEnumerable<DelimitedFile> Readings(string path) => ",;\t|".Select(separator => new DelimitedFile(path, separator));

    /// <summary>The rows near the top, where a header may be. A wrong separator gives nonsense but no error.</summary>
    public IReadOnlyList<TextRow> Opening(int lines)
    {
        using StreamReader file = TextFile.Open(Path);
        char[] start = new char[LongestRow / 8];
        using var text = new StringReader(new string(start, 0, file.ReadBlock(start)));
        return [.. Read(text, onMalformed: null).Take(lines)];
    }

    /// <exception cref="BadInputException">A quote is left open.</exception>
    public IEnumerable<TextRow> Rows()
    {
        using StreamReader file = TextFile.Open(Path);
        foreach (TextRow row in Read(file, RefuseRunOn))
        {
            yield return row;
        }
    }

    // An open quote swallows the rows that follow it, and they would vanish without a count.
    private void RefuseRunOn(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote
            || (record.Reason == CsvMalformedReason.TextAfterClosingQuote && record.RawRecord.AsSpan().ContainsAny('\r', '\n')))
        {
            throw BadInputException.At(Path, record.LineNumber, "a quote opens here and is not closed. Close it, or remove it.");
        }
    }

    private IEnumerable<TextRow> Read(TextReader text, Action<CsvMalformedRecord>? onMalformed)
    {
        var options = new CsvReaderOptions
        {
            Separator = Separator,
            HasHeader = false,
            TrimWhitespace = Separator != '\t',
            TrackLineNumbers = true,
            MaxRecordSize = LongestRow,
            OnMalformedRecord = onMalformed,
        };
        using var reader = CsvReader.Create(text, options, leaveOpen: true);
        while (Advance(reader))
        {
            string[] cells = new string[reader.FieldCount];
            for (int index = 0; index < cells.Length; index++)
            {
                // Fixed-width exports pad with NULs, and files joined end to end have marks in the middle.
                cells[index] = reader.GetString(index).Trim('\0', '\uFEFF', '\u200B').Trim();
            }

            // A table copied from a chat or a wiki comes inside a code fence.
            if (cells.Any(cell => cell.Length > 0) && cells is not [['`', '`', '`', ..]])
            {
                yield return new TextRow(reader.LineNumber, cells);
            }
        }
    }

    private bool Advance(CsvReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException error)
        {
            throw BadInputException.At(
                Path, error.LineNumber, $"this row is longer than {LongestRow >> 20} MB. Look for a quote that is not closed.");
        }
    }
}
