using System.Numerics;
using BtbScheduler.Planning;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>The stored form of a row: its kind and correction, import, line, a bit for each value that it has, and those values.</summary>
/// <remarks>The subject is left out, since rows are filed under it. Released stores hold this form, so it can only be added to.</remarks>
internal sealed class RowCodec(KnownHoldings holdings)
{
    private const int CorrectionBits = 3;

    private static readonly int FirstDay = YearRange.StartOf(YearRange.Earliest).DayNumber;
    private static readonly RecordKind[] KindByCode = [.. RecordKind.All.OrderBy(kind => kind.Code)];

    // One box for each day and small count, where millions of rows would each make their own.
    private readonly object?[] days = new object?[YearRange.EndOf(YearRange.Latest).DayNumber - FirstDay + 1];
    private readonly object?[] counts = new object?[YearRange.Latest + 1];
    private readonly Pool<string> texts = new();
    private string[] lastNames = [];

    public static void Write(Row row, ByteWriter bytes)
    {
        Field[] fields = row.Kind.Fields;
        int present = 0;
        for (int slot = 1; slot < fields.Length; slot++)
        {
            present |= row.Values[slot] is null ? 0 : 1 << slot;
        }

        bytes.Number((row.Kind.Code << CorrectionBits) | (int)row.Correction);
        bytes.Number(row.Import);
        bytes.Number(row.Line);
        bytes.Number(present >> 1);
        if (CanAmend(row))
        {
            bytes.Number(row.Columns & ((1 << fields.Length) - 1));
        }

        for (; present != 0; present &= present - 1)
        {
            Field field = fields[BitOperations.TrailingZeroCount(present)];
            Write(field, row[field]!, bytes);
        }
    }

    /// <summary>Adds every row in the bytes to a list.</summary>
    public void Read(Book book, string subject, ReadOnlySpan<byte> stored, List<Row> rows)
    {
        for (var bytes = new ByteReader(stored); !bytes.AtEnd; )
        {
            int head = bytes.Int();
            RecordKind kind = KindByCode[(head >> CorrectionBits) - 1];
            var row = new Row(kind, new object?[kind.Fields.Length])
            {
                Correction = (Correction)(head & ((1 << CorrectionBits) - 1)),
                Import = bytes.Number(),
                Line = bytes.Number(),
            };
            int present = bytes.Int() << 1;
            row.Columns = CanAmend(row) ? bytes.Int() : 0;
            row.Values[0] = book == Book.Batches ? null : subject;
            for (; present != 0; present &= present - 1)
            {
                Field field = kind.Fields[BitOperations.TrailingZeroCount(present)];
                row[field] = Read(field, ref bytes);
            }

            rows.Add(row);
        }
    }

    private static bool CanAmend(Row row) => row.Kind.IsList || row.Correction != Correction.None;

    private static void Write(Field field, object value, ByteWriter bytes)
    {
        switch (value)
        {
            case KnownHolding holding:
                bytes.Number(holding.Number);
                break;
            case DateOnly day:
                bytes.Number(day.DayNumber - FirstDay);
                break;
            case string word when field.Type == FieldType.Word:
                bytes.Number(field.Words.AsSpan().IndexOf(word));
                break;
            case string text:
                bytes.Text(text);
                break;
            case int number:
                bytes.Number(number);
                break;
            case double share:
                bytes.Number(BitConverter.DoubleToInt64Bits(share));
                break;
            default:
                IReadOnlyDictionary<string, string?> cells = ((FurtherColumns)value).Cells;
                bytes.Number(cells.Count);
                foreach ((string name, string? text) in cells)
                {
                    bytes.Text(name);
                    bytes.Text(text ?? "");
                }

                break;
        }
    }

    private FurtherColumns ReadFurther(ref ByteReader bytes)
    {
        string[] names = new string[bytes.Int()];
        string?[] cells = new string?[names.Length];
        for (int index = 0; index < names.Length; index++)
        {
            names[index] = texts.Share(bytes.Text());
            cells[index] = bytes.Text() is [_, ..] text ? texts.Share(text) : null;
        }

        lastNames = names.SequenceEqual(lastNames) ? lastNames : names;
        return new FurtherColumns(new StoredCells(lastNames, cells));
    }

    private object Read(Field field, ref ByteReader bytes) =>
        field.Type switch
        {
            FieldType.Holding => holdings[bytes.Int()],
            FieldType.Date or FieldType.EndDate => Day(bytes.Int()),
            FieldType.Word => field.Words[bytes.Int()],
            FieldType.Year or FieldType.Count or FieldType.CountOrFlag => bytes.Int() is var number
            && number < counts.Length
                ? counts[number] ??= number
                : number,
            FieldType.Probability => BitConverter.Int64BitsToDouble(bytes.Number()),
            FieldType.FurtherColumns => ReadFurther(ref bytes),
            FieldType.Text => texts.Share(bytes.Text()),
            _ => bytes.Text(),
        };

    private object Day(int number) => days[number] ??= DateOnly.FromDayNumber(FirstDay + number);
}
