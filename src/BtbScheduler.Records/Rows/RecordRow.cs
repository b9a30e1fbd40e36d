using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>
/// One record or correction, and the import and line that it came from. Its first value is its subject: the animal,
/// herd or area that it is about.
/// </summary>
internal sealed class RecordRow(RecordKind kind, object?[] values)
{
    public RecordKind Kind { get; } = kind;

    /// <summary>
    /// The values, indexed by <see cref="RecordField.Slot"/>. A layout's own fields come after the kind's, and are not
    /// stored.
    /// </summary>
    public object?[] Values { get; } = values;

    /// <summary>The number of the import that brought the row.</summary>
    public long Import { get; set; }

    /// <summary>The row's line in its file; 0 where that is not known.</summary>
    public long Line { get; set; }

    public Correction Correction { get; set; }

    /// <summary>
    /// The <see cref="RecordField.Bit"/> of each field that the file had a column for. An empty cell in such a column
    /// empties that value of the record that the row amends.
    /// </summary>
    public int GivenColumns { get; set; }

    public bool Removes => Correction is Correction.Cancel or Correction.Withdraw;

    /// <summary>The source's own id for the record; null if it gave none.</summary>
    public object? RecordId => Kind.RecordId is { } id ? this[id] : null;

    public RecordGroup Group => Values[0] is null ? RecordGroup.Batches : Kind.Group;

    public string Subject => (string?)Values[0] ?? MovementRows.SubjectOfBatch(this);

    public object? this[RecordField field]
    {
        get => Values[field.Slot];
        set => Values[field.Slot] = value;
    }

    public string? Text(RecordField field) => (string?)this[field];

    public DateOnly? Day(RecordField field) => (DateOnly?)this[field];

    public int? Number(RecordField field) => (int?)this[field];

    public KnownHolding? Holding(RecordField field) => (KnownHolding?)this[field];

    /// <summary>Whether the row says anything of a field: it has a value, or its file had the column.</summary>
    public bool Gives(RecordField field) => this[field] is not null || (GivenColumns & field.Bit) != 0;

    /// <summary>Whether the row has both dates of a period, and they are the wrong way round.</summary>
    public bool EndsBeforeItStarts(RecordField start, RecordField end) =>
        Day(start) is { } first && Day(end) is { } last && last < first;

    /// <summary>Whether two rows have the same value for a field. An empty cell equals the field's default.</summary>
    public bool Agrees(RecordRow other, RecordField field) =>
        Equals(this[field] ?? field.Default, other[field] ?? field.Default);

    public bool Agrees(RecordRow other, RecordField[] fields)
    {
        if (Kind != other.Kind)
        {
            return false;
        }

        foreach (RecordField field in fields)
        {
            if (!Agrees(other, field))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether two rows of one subject say the same, details apart.</summary>
    public bool Repeats(RecordRow other) => Agrees(other, Kind.ContentFields);

    /// <summary>Lays the columns that this row gives over an earlier record, whose other columns stay.</summary>
    public RecordRow LaidOver(RecordRow old) => With(field => MergedValue(old, field));

    /// <summary>Makes a row from the same import and line, with other values and no correction.</summary>
    public RecordRow With(Func<RecordField, object?> value) =>
        new(Kind, [.. Kind.Fields.Select(value)])
        {
            Import = Import,
            Line = Line,
            GivenColumns = GivenColumns,
        };

    /// <summary>Lists the values other than the subject, each after its name.</summary>
    public override string ToString() => string.Join(", ", Kind.Fields.Where(IsShown).Select(Describe));

    private object? MergedValue(RecordRow old, RecordField field)
    {
        if (this[field] is FurtherColumns further)
        {
            return further.LaidOver((FurtherColumns?)old[field]);
        }

        return Gives(field) ? this[field] : old[field];
    }

    private bool IsShown(RecordField field) =>
        field.Slot > 0 && this[field] is not (null or FurtherColumns or PremisesTypes.FourDigits);

    private string Describe(RecordField field) =>
        this[field] is DateOnly day ? $"{field.Name} {day:O}" : $"{field.Name} {this[field]}";
}
