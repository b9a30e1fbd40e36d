using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.ColumnChecks;

/// <summary>
/// A guess that an unread column holds a field that its file lacks. Each of the column's cells tests the guess.
/// </summary>
internal sealed class ColumnGuess(int column, RecordField guessedField)
{
    /// <summary>A larger number is more likely a code than a count of reactors, lesions or consignments.</summary>
    private const int LargestSmallCount = 999;

    private const int DigitsOfEarTag = 10;

    /// <summary>A number as short as this could be a spreadsheet's day, but is more likely something else.</summary>
    private const int DigitsOfSpreadsheetDay = 5;

    private const int MostRemembered = 5000;

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> tried =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    private enum Reading
    {
        /// <summary>The text is no value of the field.</summary>
        Impossible,

        /// <summary>It is a value that would change nothing, such as 0.</summary>
        SaysNothing,
        SaysSomething,
    }

    public int Column => column;

    public RecordField Field => guessedField;

    /// <summary>Whether the column's heading is nearly the field's name.</summary>
    public bool IsNearInName { get; init; }

    /// <summary>Whether any cell would have said something, had it been read.</summary>
    public bool HasValue { get; private set; }

    public bool HasBlank { get; private set; }

    /// <summary>Notes a cell. False where it shows that the column is not the field.</summary>
    public bool Survives(ReadOnlySpan<char> cell)
    {
        if (CellText.IsNoValue(cell))
        {
            HasBlank = true;
            return true;
        }

        if (tried.Contains(cell))
        {
            return true;
        }

        Reading reading = Read(cell.ToString());
        if (reading == Reading.SaysSomething)
        {
            HasValue = true;
        }

        if (tried.Set.Count < MostRemembered)
        {
            tried.Add(cell);
        }

        return reading != Reading.Impossible;
    }

    private static bool IsDate(string text) =>
        CellText.IsOpenEnd(text) || (text.Length > DigitsOfSpreadsheetDay && DateForms.Read(text) != (null, null));

    private static bool IsEarTag(string text) => text.Count(char.IsAsciiDigit) >= DigitsOfEarTag && !IsDate(text);

    private static Reading ReadTestType(string text) =>
        TestTypes.Bundled.Find(text) is null ? Reading.SaysNothing : Reading.SaysSomething;

    private Reading Read(string text) =>
        Field.Type switch
        {
            FieldType.Count or FieldType.CountOrFlag => ReadCount(text),
            FieldType.Word => ReadWord(text),
            FieldType.Date when Field == HerdRows.Start => Reading.Impossible,
            FieldType.Date or FieldType.EndDate when IsDate(text) => Reading.SaysSomething,
            FieldType.Holding when Cph.FromParts(text) is not null => Reading.SaysSomething,
            FieldType.Animal when IsEarTag(text) => Reading.SaysSomething,
            FieldType.Text when Field.Name == TestRows.Type.Name => ReadTestType(text),
            _ => Reading.Impossible,
        };

    private Reading ReadCount(string text)
    {
        if (CellText.ReadNumber(FieldType.CountOrFlag, text, decimalComma: false) is not int count)
        {
            return Reading.Impossible;
        }

        if (count > LargestSmallCount && Field != TestRows.Animals)
        {
            return Reading.Impossible;
        }

        return count > 0 ? Reading.SaysSomething : Reading.SaysNothing;
    }

    private Reading ReadWord(string text) =>
        CellText.ReadWord(Field, text) switch
        {
            null or TestLayouts.Unfamiliar => Reading.Impossible,
            "" => Reading.SaysNothing,
            _ => Reading.SaysSomething,
        };
}
