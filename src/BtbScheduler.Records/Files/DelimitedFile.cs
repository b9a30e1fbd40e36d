using System.Text;
using BtbScheduler.Core.Files;
using CsvHelper;

namespace BtbScheduler.Records.Files;

/// <summary>A text table read with one separator.</summary>
internal sealed record DelimitedFile(string Path) : SourceTable(Path)
{
    private const int OpeningLetters = 1 << 16;

    private const string Separators = ",;\t|";

    /// <summary>Whether a quote is a character like any other.</summary>
    public bool LiteralQuotes { get; init; }

    /// <summary>The encoding that the user named; null to tell it from the bytes.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Reads the file's opening once with a comma, and once with each other separator that it holds.</summary>
    public static IReadOnlyList<DelimitedFile> Readings(string path, Encoding? encoding)
    {
        using var file = new TextFile(path, encoding);
        char[] letters = new char[OpeningLetters];
        int length = file.Text.ReadBlock(letters);
        string start = new(letters, 0, length);
        List<DelimitedFile> readings = [];
        foreach (char separator in Separators)
        {
            if (separator == ',' || start.Contains(separator))
            {
                var reading = new DelimitedFile(path) { Separator = separator, Encoding = encoding };
                readings.Add(reading with { Opening = reading.ReadOpening(start) });
            }
        }

        return readings;
    }

    public override RowReader Open()
    {
        var file = new TextFile(Path, Encoding);
        return new Reader(this, file, file.Text);
    }

    private IReadOnlyList<TextRow> ReadOpening(string start)
    {
        using var rows = new Reader(this, file: null, new StringReader(start));
        if (start.Length == OpeningLetters && !start.AsSpan().ContainsAny('\r', '\n'))
        {
            // Only the whole line can show whether it is within the limit.
            using RowReader whole = Open();
            whole.Read();
        }

        return rows.ReadOpening();
    }

    /// <param name="table">How to read.</param>
    /// <param name="file">Null for an opening, which may end inside a quote.</param>
    /// <param name="text">What to read.</param>
    private sealed class Reader(DelimitedFile table, TextFile? file, TextReader text) : RowReader(table.Path)
    {
        private readonly CsvReader csv = CsvReader.Create(
            text,
            new CsvReaderOptions
            {
                Separator = table.Separator,
                Mode = table.LiteralQuotes ? CsvMode.NoEscape : CsvMode.Rfc4180,
                HasHeader = false,
                TrimWhitespace = table.Separator != '\t',
                TrackLineNumbers = true,
                MaxRecordSize = ImportLimits.RowBytes,
                OnMalformedRecord = file is null ? null : record => RefuseRunOn(table.Path, record),
            }
        );

        public override double ShareRead => file?.ShareRead ?? 0;

        public override void Dispose()
        {
            csv.Dispose();
            file?.Dispose();
        }

        protected override bool Fill()
        {
            try
            {
                if (!csv.Read())
                {
                    return false;
                }
            }
            catch (CsvFormatException error)
            {
                throw BadInputException.At(
                    table.Path,
                    error.LineNumber,
                    $"this row is longer than {ImportLimits.RowBytes >> 20} MB. "
                        + "Look for a quote that is not closed, or for missing line ends."
                );
            }

            Line = csv.LineNumber;
            for (int column = 0; column < csv.FieldCount; column++)
            {
                ReadOnlySpan<byte> cell = csv.GetSpan(column);
                int length = cell.IsEmpty ? 0 : System.Text.Encoding.UTF8.GetChars(cell, MakeRoom(cell.Length));
                AddCell(length);
            }

            return true;
        }

        // An open quote swallows the rows that follow it, and they would vanish without a count.
        private static void RefuseRunOn(string path, CsvMalformedRecord record)
        {
            bool isNeverClosed = record.Reason == CsvMalformedReason.UnterminatedQuote;
            bool isClosedOnLaterLine =
                record.Reason == CsvMalformedReason.TextAfterClosingQuote
                && record.RawRecord.AsSpan().ContainsAny('\r', '\n');
            if (isNeverClosed || isClosedOnLaterLine)
            {
                throw BadInputException.At(
                    path,
                    record.LineNumber,
                    "a quote opens here and is not closed. Close it, or remove it."
                );
            }
        }
    }
}
