using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Parsing;

/// <summary>
/// Turns the cells of one column into values of its field. Most texts recur, so each is worked out once.
/// </summary>
internal sealed class ColumnReader
{
    /// <summary>
    /// Enough for every holding of a country, and a bound on memory where a column never repeats itself.
    /// </summary>
    private const int MostRemembered = 500_000;

    private const int DateLength = 10;

    /// <summary>
    /// The value of each text that has been met. It is looked up by span, so that a known cell makes no string.
    /// </summary>
    private readonly Dictionary<string, object?>.AlternateLookup<ReadOnlySpan<char>> remembered;

    private readonly Dictionary<string, string>? codes;
    private readonly HoldingSpellings spellings;
    private readonly bool decimalComma;
    private readonly bool countsFrom1904;

    public ColumnReader(FieldPlacement placement, Header header, HoldingSpellings spellings, DateColumn? dates)
    {
        remembered = new Dictionary<string, object?>().GetAlternateLookup<ReadOnlySpan<char>>();
        Field = placement.Field;
        Column = placement.Column;
        Dates = dates;
        this.spellings = spellings;
        countsFrom1904 = header.Table is Worksheet { CountsFrom1904: true };
        codes = header.Map?.CodesOf(Field.Name) ?? header.Map?.CodesOf(header.Columns[Column]);
        decimalComma = header.Table.HasDecimalComma;
    }

    public RecordField Field { get; }

    public int Column { get; }

    public DateColumn? Dates { get; }

    /// <summary>The values read, as far as they are remembered.</summary>
    public IEnumerable<object?> Values => remembered.Dictionary.Values;

    /// <summary>The latest date read, and the first line that has it.</summary>
    public (DateOnly Day, long Line) Latest { get; private set; }

    /// <summary>The texts that were read as a word, as far as they are remembered.</summary>
    public IEnumerable<string> TextsOf(string word) =>
        remembered.Dictionary.Where(read => word.Equals(read.Value)).Select(read => read.Key);

    /// <summary>
    /// Finds a count such as 2.000 and another with no decimals, such as 350. Together they suggest two thousand.
    /// </summary>
    public (string Doubtful, string Plain)? FindDoubtfulThousands()
    {
        if (Field.Type is not (FieldType.Count or FieldType.CountOrFlag))
        {
            return null;
        }

        string[] counts = [.. remembered.Dictionary.Where(read => read.Value is > 0).Select(read => read.Key)];
        string? doubtful = Array.Find(counts, text =>
            CellText.MayBeThousands(text, decimalComma) && codes?.ContainsKey(text) != true
        );
        string? plain = Array.Find(counts, text => text.All(char.IsAsciiDigit));
        return doubtful is null || plain is null ? null : (doubtful, plain);
    }

    /// <returns>
    /// The value; null for a blank, and a <see cref="Rejection"/> for text that is no value of the field.
    /// </returns>
    public object? Read(RowReader row)
    {
        ReadOnlySpan<char> text = Field.IsSerial ? CellText.Digits(row[Column]) : row[Column];
        if (codes is null && text.IsEmpty)
        {
            return null;
        }

        if (codes is null && Field.Type is (FieldType.Animal or FieldType.Id))
        {
            // Such ids seldom recur, so they are not remembered.
            return ReadId(CellText.Unwrap(text));
        }

        if (Dates is not null && codes is null && IsDateAndTime(text))
        {
            // A time of day would make every cell new.
            text = text[..DateLength];
        }

        return remembered.TryGetValue(text, out object? value) ? value : WorkOutAndRemember(text.ToString(), row.Line);
    }

    /// <summary>Whether it is like 2019-02-08 13:18 or 08/02/2019T13:18, with a date of ten characters.</summary>
    private static bool IsDateAndTime(ReadOnlySpan<char> text) =>
        text.Length > DateLength + 3
        && text[DateLength - 1] != ' '
        && text[DateLength] is ' ' or 'T'
        && text[DateLength + 3] == ':';

    private static string Unwrapped(string text) =>
        text.StartsWith('=') || text.StartsWith('\'') ? CellText.Unwrap(text).ToString() : text;

    private object? WorkOutAndRemember(string written, long line)
    {
        if (remembered.Dictionary.Count == MostRemembered)
        {
            remembered.Dictionary.Clear();
        }

        string text = codes?.GetValueOrDefault(written) ?? Unwrapped(written);
        object? value = WorkOut(text, line);
        remembered.Dictionary[written] = value;
        return value;
    }

    private object? WorkOut(string text, long line)
    {
        if (Field.Type == FieldType.Text)
        {
            return ReadText(text);
        }

        if (CellText.IsNoValue(text))
        {
            return null;
        }

        return Field.Type switch
        {
            FieldType.Id or FieldType.Animal => ReadId(text),
            FieldType.Herd or FieldType.Holding => ReadHolding(text),
            FieldType.Word => ReadWord(text),
            FieldType.Date => ReadDate(text, line),
            FieldType.EndDate => ReadEndDate(text, line),
            _ => CellText.ReadNumber(Field.Type, text, decimalComma) ?? CellProblem.Of(Field, text),
        };
    }

    private object? ReadText(string text)
    {
        if (CellText.IsError(text))
        {
            return CellProblem.Of(Field, text);
        }

        return CellText.IsBlank(text) ? null : text;
    }

    private object? ReadId(ReadOnlySpan<char> text)
    {
        if (CellText.IsNoValue(text))
        {
            return null;
        }

        if (!CellText.IsId(text))
        {
            return CellProblem.Of(Field, text.ToString());
        }

        if (Field.Type != FieldType.Animal)
        {
            return text.ToString();
        }

        bool mayHaveBeenNumber = text is [.., '.', '0'];
        return EarTag.Standardise(mayHaveBeenNumber ? CellText.Digits(text) : text);
    }

    private object ReadHolding(string text) =>
        CellText.IsId(text) ? spellings.Standardise(Field, Field.Decode(text) ?? text) : CellProblem.Of(Field, text);

    private object? ReadWord(string text)
    {
        string? word = CellText.ReadWord(Field, text);
        if (word is null)
        {
            return CellProblem.Of(Field, text);
        }

        return word.Length > 0 ? word : null;
    }

    private object? ReadEndDate(string text, long line)
    {
        if (CellText.IsOpenEnd(text))
        {
            return null;
        }

        return CellText.MayBeOpenEnd(text) ? CellProblem.Of(Field, text) : ReadDate(text, line);
    }

    private object ReadDate(string text, long line)
    {
        if (Dates!.Read(countsFrom1904 ? DateForms.From1904(text) : text, line) is not { } day)
        {
            return CellProblem.Of(Field, text);
        }

        if (day > Latest.Day)
        {
            Latest = (day, line);
        }

        return day;
    }
}
