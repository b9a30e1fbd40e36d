using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Importing;

/// <summary>One of the seven kinds of record: its columns, and what makes a row of it impossible.</summary>
public sealed class RecordKind
{
    private readonly Field[] fields;

    private RecordKind(string name, params Field[] fields) => (Name, this.fields) = (name, fields);

    public static RecordKind Herds { get; } = new(
        "herds",
        new("herd_id", FieldType.Id, Need.Value),
        new("kind", FieldType.Word) { Words = ["herd", "market", "show", "abattoir", "external"] },
        new("area", FieldType.Text),
        new("herd_type", FieldType.Text),
        new("start_date", FieldType.Date),
        new("end_date", FieldType.EndDate),
        new("further_columns", FieldType.FurtherColumns))
    {
        KeyLength = 1,
        NotWith = ["animal_id", "date", "date_in", "year", "slaughtered", "test_type", "reactors"],
        Settle = row => row.IsBefore("end_date", "start_date") ? "end_date is before start_date. Correct one of them" : null,
    };

    public static RecordKind Areas { get; } = new(
        "areas",
        new("area", FieldType.Id, Need.Value),
        new("from", FieldType.Date),
        new("to", FieldType.EndDate),
        new("risk", FieldType.Text, Need.Value))
    {
        KeyLength = 2,
        NotWith = ["herd_id", "animal_id"],
        Settle = row => row.IsBefore("to", "from") ? "'to' is before 'from'. Correct one of them" : null,
    };

    public static RecordKind Movements { get; } = new(
        "movements",
        new("animal_id", FieldType.Id),
        new("date", FieldType.Date, Need.Value),
        new("from", FieldType.Id, Need.Column),
        new("to", FieldType.Id, Need.Column),
        new("type", FieldType.Word) { Words = ["birth", "move", "death", "slaughter"] },
        new("count", FieldType.Count))
    {
        NeedsOneOf = ["animal_id", "count"],
        Settle = SettleMovement,
    };

    public static RecordKind Stays { get; } = new(
        "stays",
        new("animal_id", FieldType.Id, Need.Value),
        new("herd_id", FieldType.Id, Need.Value),
        new("date_in", FieldType.Date, Need.Value),
        new("date_out", FieldType.EndDate, Need.Column),
        new("entry", FieldType.Word) { Words = ["birth", "move"] },
        new("exit", FieldType.Word) { Words = ["move", "death", "slaughter"] })
    {
        Settle = row => row.IsBefore("date_out", "date_in") ? "the stay ends before it starts" : null,
    };

    public static RecordKind Slaughter { get; } = new(
        "slaughter",
        new("animal_id", FieldType.Id, Need.Value),
        new("date", FieldType.Date, Need.Value),
        new("herd_id", FieldType.Id),
        new("abattoir", FieldType.Id),
        new("lesion", FieldType.CountOrFlag))
    {
        NotWith = ["from", "to", "type", "direction", "movement_type", "date_in", "test_type", "reactors"],
    };

    public static RecordKind HerdYears { get; } = new(
        "herd_years",
        new("herd_id", FieldType.Id, Need.Value),
        new("year", FieldType.Year, Need.Value),
        new("size", FieldType.Count, Need.Column),
        new("slaughtered", FieldType.Count, Need.Column),
        new("high_risk_animals", FieldType.Count),
        new("high_risk_consignments", FieldType.Count),
        new("breakdowns", FieldType.CountOrFlag),
        new("p_intro", FieldType.Probability))
    {
        KeyLength = 2,
    };

    public static RecordKind Tests { get; } = new(
        "tests",
        new("herd_id", FieldType.Id, Need.Value),
        new("date", FieldType.Date, Need.Value),
        new("test_type", FieldType.Text),
        new("animals", FieldType.Count),
        new("reactors", FieldType.Count),
        new("confirmed", FieldType.CountOrFlag))
    {
        NotWith = ["animal_id", "from", "to", "count", "abattoir", "lesion", "size", "slaughtered", "kind", "start_date", "end_date"],
        Settle = row => (long?)row["reactors"] > (long?)row["animals"] ? "there are more reactors than animals" : null,
    };

    public static IReadOnlyList<RecordKind> All { get; } = [Herds, Areas, Movements, Stays, Slaughter, HerdYears, Tests];

    public string Name { get; }

    /// <summary>Its columns for a help page, the optional ones in brackets.</summary>
    public string Layout => string.Join(' ', fields
        .Where(each => each.Type != FieldType.FurtherColumns)
        .GroupBy(each => each.Need != Need.Optional || NeedsOneOf.Take(1).Contains(each.Name), each => each.Name)
        .Select(names => names.Key ? string.Join(", ", names) : $"[{string.Join(", ", names)}]"));

    internal IReadOnlyList<Field> Fields => fields;

    /// <summary>How many leading fields say what a row is about. 0 for events, which are only ever added.</summary>
    internal int KeyLength { get; private init; }

    /// <summary>Fills in what a row implies. Returns why the row is impossible, or null.</summary>
    internal Func<Row, string?> Settle { get; private init; } = _ => null;

    /// <summary>Columns that point to another kind, so that a file with a misspelt column is not taken for this one.</summary>
    internal string[] NotWith { get; private init; } = [];

    private string[] NeedsOneOf { get; init; } = [];

    /// <exception cref="FormatException">There is no such kind.</exception>
    public static RecordKind Parse(string name) => All.FirstOrDefault(kind => ColumnName.Same(kind.Name, name))
        ?? throw new FormatException(
            $"{Wording.Quote(name)} is not a kind of record. {Wording.Suggest(name, [.. All.Select(kind => kind.Name)])}");

    public override string ToString() => Name;

    internal int IndexOf(string field) => Array.FindIndex(fields, each => each.Name == field);

    internal IEnumerable<string> MissingFrom(IReadOnlyCollection<string> columns) => fields
        .Where(field => field.Need != Need.Optional)
        .Select(field => field.Name)
        .Concat(NeedsOneOf.Any(columns.Contains) ? [] : NeedsOneOf.Take(1))
        .Except(columns);

    private static string? SettleMovement(Row row)
    {
        row["type"] ??= row["from"] is null ? "birth" : row["to"] is null ? "death" : "move";
        if (row["type"] is "birth")
        {
            (row["from"], row["to"]) = (null, row["to"] ?? row["from"]);
        }

        if (row["animal_id"] is not null && row["count"] is 1L)
        {
            row["count"] = null;
        }

        return row switch
        {
            _ when row["animal_id"] is null && row["count"] is null or 0L => "there is no animal_id, and no count above 0",
            _ when row["animal_id"] is not null && row["count"] is not null => "one animal_id cannot have a count other than 1",
            _ when row["type"] is "birth" or "move" && row["from"] is null && row["to"] is null => "'from' and 'to' are both empty",
            _ when row["type"] is "move" && Equals(row["from"], row["to"]) => "the animal moves to the holding that it leaves",
            _ => null,
        };
    }
}
