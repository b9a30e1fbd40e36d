using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Importing;

/// <summary>Lays a file over the register, areas or herd years in the store: its columns replace, and the others stay.</summary>
internal sealed class Amendments(RecordFile file, IEnumerable<Row> stored, bool seenBefore)
{
    private readonly Dictionary<string, Row> current = stored.ToDictionary(row => row.Key);
    private readonly Dictionary<string, (long Line, Row Row)> inFile = [];

    /// <summary>How many rows would replace a value that an earlier file gave.</summary>
    public int Contradictions { get; private set; }

    /// <summary>The row to store; null where it would change nothing, or is out of date.</summary>
    /// <exception cref="BadInputException">The file contradicts itself, and no order of rows should settle that.</exception>
    public Row? Apply(Row row, long line)
    {
        if (!inFile.TryAdd(row.Key, (line, row)))
        {
            (long firstLine, Row first) = inFile[row.Key];
            return first.SameAs(row)
                ? null
                : throw BadInputException.At(
                    file.Path, line, $"line {firstLine} says something else of {Wording.Quote(row.Key.Trim())}. Keep one of the two rows.");
        }

        if (!current.TryGetValue(row.Key, out Row? old))
        {
            return row;
        }

        var merged = new Row(file.Kind, [.. file.Kind.Fields.Select((field, index) =>
            field.Type == FieldType.FurtherColumns ? FurtherColumns.Merge(old.Values[index], row.Values[index])
            : file.HasColumnFor(index) ? row.Values[index]
            : old.Values[index])]);
        bool contradicts = Given(old).Except(Given(merged)).Any();
        Contradictions += contradicts ? 1 : 0;

        // A file that comes again must not undo what a later one corrected.
        return merged.SameAs(old) || (contradicts && seenBefore) ? null : merged;
    }

    private IEnumerable<(string Column, object? Value)> Given(Row row) => file.Kind.Fields
        .SelectMany((field, index) => field.Type == FieldType.FurtherColumns
            ? FurtherColumns.Read(row.Values[index]).Select(column => (column.Key, (object?)column.Value))
            : [(field.Name, row.Values[index])])
        .Where(cell => cell.Item2 is not null);
}
