using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Turns the cells of one column into values of its field. Most texts recur, so each is worked out once.</summary>
internal sealed class ColumnReader
{
    /// <summary>Enough for every holding of a country, and a bound on memory where a column never repeats itself.</summary>
    private const int MostRemembered = 500_000;

    private readonly Dictionary<string, object?>.AlternateLookup<ReadOnlySpan<char>> remembered = new Dictionary<
        string,
        object?
    >().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Dictionary<string, string>? codes;
    private readonly Spellings spellings;
    private readonly bool decimalComma;
    private readonly bool countsFrom1904;

    public ColumnReader(Placing placing, Header header, Spellings spellings, DateColumn? dates)
    {
        Field = placing.Field;
        Column = placing.Column;
        Dates = dates;
        this.spellings = spellings;
        countsFrom1904 = header.Table is Worksheet { CountsFrom1904: true };
        codes = header.Map?.CodesOf(Field.Name) ?? header.Map?.CodesOf(header.Columns[Column]);
        decimalComma = header.Table.Separator == ';';
    }

    public Field Field { get; }

    public int Column { get; }

    public DateColumn? Dates { get; }

    /// <summary>The values read, as far as they are remembered.</summary>
    public IEnumerable<object?> Values => remembered.Dictionary.Values;

    /// <summary>The latest date read, and the first line that has it.</summary>
    public (DateOnly Day, long Line) Latest { get; private set; }

    /// <summary>The texts that were read as a word, as far as they are remembered.</summary>
    public IEnumerable<string> TextsOf(string word) =>
        remembered.Dictionary.Where(read => word.Equals(read.Value)).Select(read => read.Key);

    /// <summary>A count such as 2.000 and another with no decimals, such as 350. Together they suggest two thousand.</summary>
    public (string Doubtful, string Plain)? FindDoubtfulThousands()
    {
        if (Field.Type is not (FieldType.Count or FieldType.CountOrFlag))
        {
            return null;
        }

        string[] counts = [.. remembered.Dictionary.Where(read => read.Value is > 0).Select(read => read.Key)];
        string? doubtful = Array.Find(counts, text =>
            Cells.MayBeThousands(text, decimalComma) && codes?.ContainsKey(text) != true
        );
        string? plain = Array.Find(counts, text => text.All(char.IsAsciiDigit));
        return doubtful is null || plain is null ? null : (doubtful, plain);
    }

    /// <returns>The value; null for a blank, and a <see cref="Rejection"/> for text that is no value of the field.</returns>
    public object? Read(RowReader row)
    {
        ReadOnlySpan<char> text = Field.IsSerial ? Cells.Digits(row[Column]) : row[Column];
        if (codes is null && text.IsEmpty)
        {
            return null;
        }

        if (codes is null && Field.Type is FieldType.Animal or FieldType.Id)
        {
            return Id(Cells.Unwrap(text));
        }

        // A time of day would make every cell new.
        text =
            Dates is not null
            && text is [_, _, _, _, _, _, _, _, _, not ' ', ' ' or 'T', _, _, ':', ..]
            && codes is null
                ? text[..10]
                : text;
        if (!remembered.TryGetValue(text, out object? value))
        {
            if (remembered.Dictionary.Count == MostRemembered)
            {
                remembered.Dictionary.Clear();
            }

            string written = text.ToString();
            remembered.Dictionary[written] = value = WorkOut(
                codes?.GetValueOrDefault(written) ?? Unwrapped(written),
                row.Line
            );
        }

        return value;
    }

    private static string Unwrapped(string text) => text is ['=' or '\'', ..] ? Cells.Unwrap(text).ToString() : text;

    private object? Id(ReadOnlySpan<char> text) =>
        Cells.IsNoValue(text) ? null
        : !Cells.IsId(text) ? Cells.Complain(Field, text.ToString())
        : Field.Type == FieldType.Animal ? EarTag.Standardise(text is [.., '.', '0'] ? Cells.Digits(text) : text)
        : text.ToString();

    private object? WorkOut(string text, long line) =>
        Field.Type switch
        {
            FieldType.Text when Cells.IsError(text) => Cells.Complain(Field, text),
            FieldType.Text => Cells.IsBlank(text) ? null : text,
            _ when Cells.IsNoValue(text) => null,
            FieldType.Id or FieldType.Animal => Id(text),
            FieldType.Herd or FieldType.Holding => Cells.IsId(text)
                ? spellings.Of(Field, Field.Decode(text) ?? text)
                : Cells.Complain(Field, text),
            FieldType.Word => Cells.Word(Field, text) switch
            {
                null => Cells.Complain(Field, text),
                "" => null,
                var word => word,
            },
            FieldType.EndDate when Cells.IsOpenEnd(text) => null,
            FieldType.EndDate when Cells.MayBeOpenEnd(text) => Cells.Complain(Field, text),
            FieldType.Date or FieldType.EndDate => (object?)Date(text, line) ?? Cells.Complain(Field, text),
            _ => Cells.Number(Field.Type, text, decimalComma) ?? Cells.Complain(Field, text),
        };

    private DateOnly? Date(string text, long line)
    {
        DateOnly? day = Dates!.Read(countsFrom1904 ? DateForms.From1904(text) : text, line);
        Latest = day > Latest.Day ? (day.Value, line) : Latest;
        return day;
    }
}
