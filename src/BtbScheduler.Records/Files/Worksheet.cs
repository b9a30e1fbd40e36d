using System.Globalization;
using System.Text;
using BtbScheduler.Core.Files;
using ExcelDataReader;

namespace BtbScheduler.Records.Files;

/// <summary>
/// One sheet of an xlsx or xls workbook. Its cells are read as the text that a careful export would give.
/// </summary>
internal sealed record Worksheet(string Path, int Index, string Title) : SourceTable(Path)
{
    /// <summary>A spreadsheet keeps 15 digits of a number, so a longer one has lost some.</summary>
    private const double LeastRounded = 1e15;

    /// <summary>
    /// Every cell up to the furthest value has to be looked at, so one stray value can make that a long wait.
    /// </summary>
    private const long MostCells = 200_000_000;

    static Worksheet() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public bool IsHidden { get; private init; }

    /// <summary>Whether day 0 of a date that is written as a plain number is 1 January 1904.</summary>
    public bool CountsFrom1904 { get; private init; }

    public override string Name => $"{Path} [{Title}]";

    /// <summary>The sheets that are not empty.</summary>
    /// <exception cref="BadInputException">The workbook is damaged, locked, or beyond a limit.</exception>
    public static IReadOnlyList<Worksheet> In(string path)
    {
        List<Worksheet> sheets = [];
        using var rows = new Reader(path, path);
        int index = 0;
        do
        {
            var sheet = new Worksheet(path, index, rows.Title)
            {
                IsHidden = rows.IsHidden,
                CountsFrom1904 = rows.CountsFrom1904,
                Opening = rows.ReadOpening(),
            };
            if (sheet.Opening.Count > 0)
            {
                sheets.Add(sheet);
            }

            index++;
        } while (rows.NextSheet());

        return sheets;
    }

    public override RowReader Open()
    {
        var rows = new Reader(Path, Name);
        for (int index = 0; index < Index; index++)
        {
            rows.NextSheet();
        }

        return rows;
    }

    private sealed class Reader : RowReader
    {
        private readonly string path;
        private readonly IExcelDataReader book;
        private int lastRow = int.MaxValue;
        private MergedCells? merged;
        private string[] texts = [];

        public Reader(string path, string name)
            : base(name)
        {
            this.path = path;
            FileStream file = InputFile.Open(path);
            try
            {
                book = Guard(() => Open(file));
            }
            catch
            {
                file.Dispose();
                throw;
            }
        }

        public string Title => book.Name ?? "";

        public bool IsHidden => book.VisibleState is "hidden" or "veryhidden";

        public bool CountsFrom1904 { get; private set; }

        public override double ShareRead => (double)Line / Math.Max(1, Math.Min(lastRow, book.RowCount));

        public bool NextSheet()
        {
            Line = 0;
            merged = null;
            return Guard(book.NextResult);
        }

        public override void Dispose() => book.Dispose();

        protected override bool Fill() => Guard(FillFromSheet);

        private static string Number(double number, string? cellFormat) =>
            number.ToString(FormatFor(number, cellFormat), CultureInfo.InvariantCulture);

        private static string FormatFor(double number, string? cellFormat)
        {
            if (Math.Abs(number) >= LeastRounded)
            {
                return "0.##############E+00";
            }

            if (!double.IsInteger(number))
            {
                return "G15";
            }

            // The format 00000 is how a sheet keeps an id's leading zeros.
            return !string.IsNullOrEmpty(cellFormat) && cellFormat.All(letter => letter == '0') ? cellFormat : "0";
        }

        private bool FillFromSheet()
        {
            merged ??= BeginSheet();
            if (Line >= lastRow || !book.Read())
            {
                return false;
            }

            for (int column = 0; column < texts.Length; column++)
            {
                texts[column] = TextOf(column);
            }

            merged.Fill(Line, texts);
            Line++;
            foreach (string text in texts)
            {
                text.CopyTo(MakeRoom(text.Length));
                AddCell(text.Length);
            }

            return true;
        }

        private MergedCells BeginSheet()
        {
            int rows = Math.Min(lastRow, book.RowCount);
            if ((long)rows * book.FieldCount > MostCells)
            {
                throw new BadInputException(
                    $"{path} [{Title}] has values as far as row {rows:N0} and column {book.FieldCount:N0}. "
                        + "Clear the cells beyond the table, or save it as CSV."
                );
            }

            texts = new string[book.FieldCount];
            return new MergedCells(book.MergeCells ?? []);
        }

        private string TextOf(int column) =>
            book.GetValue(column) switch
            {
                null => "",
                DateTime time => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                double number => Number(number, book.GetNumberFormatString(column)),
                int number => Number(number, book.GetNumberFormatString(column)),
                bool truth => truth ? "true" : "false",
                var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
            };

        private IExcelDataReader Open(FileStream file)
        {
            Stream bytes = file;
            if (InputFile.PackingOf(InputFile.Start(file)) == Packing.Zip)
            {
                var package = XlsxPackage.Open(path, file);
                bytes = package.Bytes;
                lastRow = package.LastRow;
                CountsFrom1904 = package.CountsFrom1904;
            }

            bytes.Position = 0;
            return ExcelReaderFactory.CreateReader(bytes);
        }

        // The library meets damage with whatever exception the code in hand happens to throw.
        private T Guard<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (Exception error) when (error is not BadInputException)
            {
                throw new BadInputException(
                    error is ExcelDataReader.Exceptions.InvalidPasswordException
                        ? $"{path} has a password. Save a copy without one."
                        : $"{path} is a damaged workbook. Save it again, or save it as CSV.",
                    error
                );
            }
        }
    }
}
