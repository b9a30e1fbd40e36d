using System.Globalization;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>Whom records are filed under. The values are stored.</summary>
internal enum Book : byte
{
    Herds = 1,
    Areas = 2,
    HerdYears = 3,
    Tests = 4,
    Premises = 5,
    Batches = 6,
    Animals = 7,
    Incidents = 8,
    TestTypes = 9,
}

/// <summary>What a row does to an earlier record. The values are stored.</summary>
internal enum Correction : byte
{
    None = 0,
    Amend = 1,
    Cancel = 2,

    /// <summary>Amends the record that has its id if there is one, and is new otherwise.</summary>
    Restate = 3,

    /// <summary>Its source has cancelled it, so it is dropped, and takes with it any copy that came earlier.</summary>
    Withdraw = 4,
}

/// <summary>One record, and where it came from. Its first value is its subject: an animal, a herd or an area.</summary>
internal sealed class Row(RecordKind kind, object?[] values)
{
    public RecordKind Kind { get; } = kind;

    /// <summary>By <see cref="Field.Slot"/>. A layout's own fields come after the kind's, and are not stored.</summary>
    public object?[] Values { get; } = values;

    public long Import { get; set; }

    /// <summary>0 where it is not known.</summary>
    public long Line { get; set; }

    public Correction Correction { get; set; }

    /// <summary>A bit for each field that the file had a column for. There, an empty cell empties the record that it amends.</summary>
    public int Columns { get; set; }

    public bool Removes => Correction is Correction.Cancel or Correction.Withdraw;

    public object? RecordId => Kind.RecordId is { } id ? this[id] : null;

    public Book Book => Values[0] is null ? Book.Batches : Kind.Book;

    public string Subject => (string?)Values[0] ?? MovementRows.SubjectOfBatch(this);

    public object? this[Field field]
    {
        get => Values[field.Slot];
        set => Values[field.Slot] = value;
    }

    public string? Text(Field field) => (string?)this[field];

    public DateOnly? Day(Field field) => (DateOnly?)this[field];

    public int? Number(Field field) => (int?)this[field];

    public KnownHolding? Holding(Field field) => (KnownHolding?)this[field];

    public bool Gives(Field field) => this[field] is not null || (Columns & (1 << field.Slot)) != 0;

    public bool Agrees(Row other, Field field) => Equals(this[field] ?? field.Default, other[field] ?? field.Default);

    public bool Agrees(Row other, Field[] fields)
    {
        if (Kind != other.Kind)
        {
            return false;
        }

        foreach (Field field in fields)
        {
            if (!Agrees(other, field))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether two rows of one subject say the same, details apart.</summary>
    public bool Repeats(Row other) => Agrees(other, Kind.Content);

    /// <summary>This row's columns laid over an earlier record, whose other columns stay.</summary>
    public Row Over(Row old) =>
        With(field =>
            this[field] is FurtherColumns further ? further.Over((FurtherColumns?)old[field])
            : Gives(field) ? this[field]
            : old[field]
        );

    /// <summary>A row from the same line, with other values.</summary>
    public Row With(Func<Field, object?> value) =>
        new(Kind, [.. Kind.Fields.Select(value)])
        {
            Import = Import,
            Line = Line,
            Columns = Columns,
        };

    /// <summary>The values other than the subject, each after its name.</summary>
    public override string ToString() =>
        string.Join(
            ", ",
            Kind.Fields.Where(field =>
                    field.Slot > 0 && this[field] is not (null or FurtherColumns or PremisesTypes.FourDigits)
                )
                .Select(field =>
                    $"{field.Name} {(this[field] as DateOnly?)?.ToString("O", CultureInfo.InvariantCulture) ?? this[field]}"
                )
        );
}
