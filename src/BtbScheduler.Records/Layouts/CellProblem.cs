using BtbScheduler.Records.Files;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Says what is wrong with a cell that cannot be read, and the remedy.</summary>
internal static class CellProblem
{
    public static Rejection Of(RecordField field, string text)
    {
        if (text == SheetXml.Uncalculated)
        {
            return RowFault.Unreadable.Because(
                $"{field.Name} is a formula that has no value yet. "
                    + "Open the workbook in a spreadsheet and save it, so that it is calculated"
            );
        }

        string opening = $"{field.Name} is {Wording.Quote(text)}";
        bool isId = field.Type is FieldType.Id or FieldType.Animal or FieldType.Herd or FieldType.Holding;
        if (isId && CellText.IsDestroyed(text))
        {
            string damage = text[0] == '#' ? "lost" : "rounded";
            return RowFault.DestroyedId.Because(
                $"{opening}, an identifier that a spreadsheet has {damage}. Export it again with the column as text"
            );
        }

        string explanation = isId ? ExplainId(text) : ExplainValue(field, text);
        return RowFault.Unreadable.Because($"{opening}, {explanation}");
    }

    private static string ExplainId(string text) =>
        CellText.HasControl(text)
            ? "which holds a control character. Remove it"
            : $"which is longer than {ImportLimits.IdLength} characters. Check that the column holds identifiers";

    private static string ExplainValue(RecordField field, string text) =>
        field.Type switch
        {
            FieldType.Text => "which is a spreadsheet's error. Correct it, or leave it empty",
            FieldType.Word => $"which is not {Wording.List(field.Words.Except([PremisesTypes.FourDigits]))}. "
                + "Correct it, or translate it under 'values' in a map file",
            FieldType.EndDate when CellText.MayBeOpenEnd(text) => "which may be 1999 or no end. "
                + "Write the year in four digits, or translate it to NA under 'values' in a map file",
            FieldType.Date or FieldType.EndDate =>
                "which is not a date. Write it as year-month-day, such as 2015-12-31",
            FieldType.Year => "which is not a year. Write it in four digits",
            FieldType.Probability => "which is not a probability. Give a number from 0 to 1",
            FieldType.CountOrFlag =>
                "which is neither a count nor yes or no. Correct it, or translate it under 'values' in a map file",
            _ => $"which is not a whole number from 0 to {CellText.LargestCount:N0}. "
                + "Correct it, or leave it empty if it is unknown",
        };
}
