using System.Numerics;
using BtbScheduler.Planning;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>
/// The stored form of a row: its kind and correction, import, line, a bit for each value that it has, and those values.
/// </summary>
/// <remarks>
/// The subject is left out, since rows are filed under it. Released stores hold this form, so it can only be added to.
/// </remarks>
internal sealed class RowCodec(KnownHoldings holdings)
{
    private const int CorrectionBits = 3;
    private const int CorrectionMask = (1 << CorrectionBits) - 1;

    private static readonly int FirstDay = YearRange.StartOf(YearRange.Earliest).DayNumber;
    private static readonly RecordKind[] KindByCode = [.. RecordKind.All.OrderBy(kind => kind.Code)];

    // Each day and each small number is boxed once, where millions of rows would each box their own.
    private readonly object?[] boxedDays = new object?[YearRange.EndOf(YearRange.Latest).DayNumber - FirstDay + 1];
    private readonly object?[] boxedNumbers = new object?[YearRange.Latest + 1];
    private readonly InternPool<string> texts = new();
    private string[] lastNames = [];

    public static void Write(RecordRow row, ByteWriter bytes)
    {
        RecordField[] fields = row.Kind.Fields;
        int present = 0;
        for (int slot = 1; slot < fields.Length; slot++)
        {
            if (row.Values[slot] is not null)
            {
                present |= 1 << slot;
            }
        }

        bytes.WriteNumber((row.Kind.Code << CorrectionBits) | (int)row.Correction);
        bytes.WriteNumber(row.Import);
        bytes.WriteNumber(row.Line);

        // The subject is never written, so its bit is dropped.
        bytes.WriteNumber(present >> 1);
        if (CanAmend(row))
        {
            int fieldsOfKind = (1 << fields.Length) - 1;
            bytes.WriteNumber(row.GivenColumns & fieldsOfKind);
        }

        // Each turn takes the lowest bit that is set, and then clears it.
        for (int remaining = present; remaining != 0; remaining &= remaining - 1)
        {
            RecordField field = fields[BitOperations.TrailingZeroCount(remaining)];
            WriteValue(field, row[field]!, bytes);
        }
    }

    /// <summary>Adds every row in the bytes to a list.</summary>
    public void Read(RecordGroup group, string subject, ReadOnlySpan<byte> stored, List<RecordRow> rows)
    {
        var bytes = new ByteReader(stored);
        while (!bytes.AtEnd)
        {
            int kindAndCorrection = bytes.ReadInt();
            RecordKind kind = KindByCode[(kindAndCorrection >> CorrectionBits) - 1];
            var row = new RecordRow(kind, new object?[kind.Fields.Length])
            {
                Correction = (Correction)(kindAndCorrection & CorrectionMask),
                Import = bytes.ReadNumber(),
                Line = bytes.ReadNumber(),
            };
            int present = bytes.ReadInt() << 1;
            row.GivenColumns = CanAmend(row) ? bytes.ReadInt() : 0;
            row.Values[0] = group == RecordGroup.Batches ? null : subject;
            for (int remaining = present; remaining != 0; remaining &= remaining - 1)
            {
                RecordField field = kind.Fields[BitOperations.TrailingZeroCount(remaining)];
                row[field] = ReadValue(field, ref bytes);
            }

            rows.Add(row);
        }
    }

    /// <summary>Whether a row may amend a record. Only then does it matter which columns its file had.</summary>
    private static bool CanAmend(RecordRow row) => row.Kind.IsList || row.Correction != Correction.None;

    private static void WriteValue(RecordField field, object value, ByteWriter bytes)
    {
        switch (value)
        {
            case KnownHolding holding:
                bytes.WriteNumber(holding.Number);
                break;
            case DateOnly day:
                bytes.WriteNumber(day.DayNumber - FirstDay);
                break;
            case string word when field.Type == FieldType.Word:
                bytes.WriteNumber(field.Words.AsSpan().IndexOf(word));
                break;
            case string text:
                bytes.WriteText(text);
                break;
            case int number:
                bytes.WriteNumber(number);
                break;
            case double share:
                bytes.WriteNumber(BitConverter.DoubleToInt64Bits(share));
                break;
            default:
                IReadOnlyDictionary<string, string?> cells = ((FurtherColumns)value).Cells;
                bytes.WriteNumber(cells.Count);
                foreach ((string name, string? text) in cells)
                {
                    bytes.WriteText(name);
                    bytes.WriteText(text ?? "");
                }

                break;
        }
    }

    private FurtherColumns ReadFurther(ref ByteReader bytes)
    {
        string[] names = new string[bytes.ReadInt()];
        string?[] cells = new string?[names.Length];
        for (int index = 0; index < names.Length; index++)
        {
            names[index] = texts.Share(bytes.ReadText());
            string text = bytes.ReadText();
            cells[index] = text.Length > 0 ? texts.Share(text) : null;
        }

        // Entries from one file have the same columns, and so can share one array of names.
        if (!names.SequenceEqual(lastNames))
        {
            lastNames = names;
        }

        return new FurtherColumns(new StoredCells(lastNames, cells));
    }

    private object ReadValue(RecordField field, ref ByteReader bytes) =>
        field.Type switch
        {
            FieldType.Holding => holdings[bytes.ReadInt()],
            FieldType.Date or FieldType.EndDate => BoxedDay(bytes.ReadInt()),
            FieldType.Word => field.Words[bytes.ReadInt()],
            FieldType.Year or FieldType.Count or FieldType.CountOrFlag => BoxedNumber(bytes.ReadInt()),
            FieldType.Probability => BitConverter.Int64BitsToDouble(bytes.ReadNumber()),
            FieldType.FurtherColumns => ReadFurther(ref bytes),
            FieldType.Text => texts.Share(bytes.ReadText()),
            _ => bytes.ReadText(),
        };

    private object BoxedDay(int offset) => boxedDays[offset] ??= DateOnly.FromDayNumber(FirstDay + offset);

    private object BoxedNumber(int number)
    {
        if (number >= boxedNumbers.Length)
        {
            return number;
        }

        object boxed = boxedNumbers[number] ??= number;
        return boxed;
    }
}
