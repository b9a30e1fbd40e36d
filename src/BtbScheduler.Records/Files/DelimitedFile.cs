using System.Text;
using BtbScheduler.Core.Files;
using CsvHelper;

namespace BtbScheduler.Records.Files;

/// <summary>A text table read with one separator.</summary>
internal sealed record DelimitedFile(string Path) : SourceTable(Path)
{
    private const int OpeningLetters = 1 << 16;

    /// <summary>Whether a quote is a character like any other.</summary>
    public bool LiteralQuotes { get; init; }

    /// <summary>The one that the user named; null to tell it from the bytes.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The file as each separator that its first lines hold would have it.</summary>
    public static IReadOnlyList<DelimitedFile> Readings(string path, Encoding? encoding)
    {
        using var file = new TextFile(path, encoding);
        char[] letters = new char[OpeningLetters];
        string start = new(letters, 0, file.Text.ReadBlock(letters));
        return
        [
            .. ",;\t|"
                .Where(separator => separator == ',' || start.Contains(separator))
                .Select(separator =>
                {
                    var reading = new DelimitedFile(path) { Separator = separator, Encoding = encoding };
                    using var rows = new Reader(reading, file: null, new StringReader(start));
                    if (start.Length == OpeningLetters && !start.AsSpan().ContainsAny('\r', '\n'))
                    {
                        // Only the whole line can show whether it is within the limit.
                        using RowReader whole = reading.Open();
                        whole.Read();
                    }

                    return reading with
                    {
                        Opening = rows.ReadOpening(),
                    };
                }),
        ];
    }

    public override RowReader Open()
    {
        var file = new TextFile(Path, Encoding);
        return new Reader(this, file, file.Text);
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
                MaxRecordSize = Limits.RowBytes,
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
                    $"this row is longer than {Limits.RowBytes >> 20} MB. Look for a quote that is not closed, or for missing line ends."
                );
            }

            Line = csv.LineNumber;
            for (int column = 0; column < csv.FieldCount; column++)
            {
                ReadOnlySpan<byte> cell = csv.GetSpan(column);
                Keep(cell.IsEmpty ? 0 : System.Text.Encoding.UTF8.GetChars(cell, Room(cell.Length)));
            }

            return true;
        }

        // An open quote swallows the rows that follow it, and they would vanish without a count.
        private static void RefuseRunOn(string path, CsvMalformedRecord record)
        {
            if (
                record.Reason == CsvMalformedReason.UnterminatedQuote
                || (
                    record.Reason == CsvMalformedReason.TextAfterClosingQuote
                    && record.RawRecord.AsSpan().ContainsAny('\r', '\n')
                )
            )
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
