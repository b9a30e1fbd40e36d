using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Importing;

/// <summary>
/// A kind of record: its columns, what makes a row of it impossible, and what it means for an animal's history.
/// </summary>
public sealed class RecordKind
{
    /// <param name="code">The kind's number. Stores depend on it, so it never changes.</param>
    /// <param name="name">The kind's name, as users write it.</param>
    /// <param name="group">The group that its records are filed in.</param>
    /// <param name="fields">Its fields, in the order of their slots. The first is the subject.</param>
    internal RecordKind(byte code, string name, RecordGroup group, params RecordField[] fields)
    {
        Code = code;
        Name = name;
        Group = group;
        Fields = fields;
        ContentFields = [.. fields.Skip(1).Where(field => !field.IsDetail)];
        DetailFields = [.. fields.Where(field => field.IsDetail)];
        RecordId = Array.Find(fields, field => field.Name == "record_id");
    }

    public static RecordKind Herds => HerdRows.Kind;

    public static RecordKind Areas => AreaRows.Kind;

    public static RecordKind Movements => MovementRows.Kind;

    public static RecordKind Stays => StayRows.Kind;

    public static RecordKind Slaughter => SlaughterRows.Kind;

    public static RecordKind HerdYears => HerdYearRows.Kind;

    public static RecordKind Tests => TestRows.Kind;

    public static RecordKind Premises => PremisesRows.Kind;

    public static RecordKind Incidents => IncidentRows.Kind;

    public static RecordKind TestTypes => TestTypeRows.Kind;

    public static RecordKind Neighbours => NeighbourRows.Kind;

    public static IReadOnlyList<RecordKind> All => field ??= [.. OfFormat1, Premises, Incidents, TestTypes, Neighbours];

    public string Name { get; }

    /// <summary>Its columns for a help page, the optional ones in brackets.</summary>
    public string Layout
    {
        get
        {
            IEnumerable<RecordField> shown = OwnLayout.Where(column =>
                column.Type != FieldType.FurtherColumns && !column.IsDetail
            );
            List<string> parts = [];
            foreach (
                IGrouping<bool, RecordField> columns in shown.GroupBy(column =>
                    column.Requirement == Requirement.Optional
                )
            )
            {
                bool areOptional = columns.Key;
                string names = string.Join(", ", columns.Select(column => column.Name));
                parts.Add(areOptional ? $"[{names}]" : names);
            }

            return string.Join(' ', parts);
        }
    }

    /// <summary>The kinds that the first release had.</summary>
    internal static RecordKind[] OfFormat1 => [Herds, Areas, Movements, Stays, Slaughter, HerdYears, Tests];

    internal byte Code { get; }

    internal RecordGroup Group { get; }

    internal RecordField[] Fields { get; }

    /// <summary>The fields that a file in our own layout may have. Any others come only from an authority's.</summary>
    internal RecordField[] OwnLayout
    {
        get => field ?? Fields;
        init;
    }

    /// <summary>The feed whose coverage its files add to; null for a kind that is no stream of dated events.</summary>
    internal Feed? Feed { get; init; }

    /// <summary>What may be missed where a part of such a file is not read.</summary>
    internal RecordTopic Topic { get; init; } = RecordTopic.Anything;

    /// <summary>The fields that make one record of a subject differ from another.</summary>
    internal RecordField[] ContentFields { get; }

    /// <summary>The fields in which two records of one event may differ.</summary>
    internal RecordField[] DetailFields { get; }

    /// <summary>The field for the source's own id of a record; null if the kind has none.</summary>
    internal RecordField? RecordId { get; }

    /// <summary>
    /// Whether it is a list, which has one entry for each subject and key, and which later files amend. Other kinds are
    /// events, and accumulate.
    /// </summary>
    internal bool IsList { get; init; }

    /// <summary>With the subject, these fields say which record a later row amends.</summary>
    internal RecordField[] KeyFields { get; init; } = [];

    /// <summary>
    /// Columns that point to another kind, so that a file with a misspelt column is not taken for this one.
    /// </summary>
    internal string[] ColumnsOfOtherKinds { get; init; } = [];

    /// <summary>Fills in what a row implies. Returns why the row is impossible, or null.</summary>
    internal Func<RecordRow, Rejection?> CompleteAndCheck { get; init; } = _ => null;

    /// <summary>
    /// Says what stands where one file has two rows for one entry of a list. It gives null if the user must choose.
    /// </summary>
    internal Func<RecordRow, RecordRow, RecordRow?> Reconcile { get; init; } = (_, _) => null;

    /// <summary>Counts what a record shows of its holdings, with a weight of 1 or -1.</summary>
    internal Action<RecordRow, int>? CountSigns { get; init; }

    /// <summary>Adds a record to its animal's life, under a number that faults are reported with.</summary>
    internal Action<Life, RecordRow, int>? AddToLife { get; init; }

    /// <exception cref="FormatException">There is no such kind.</exception>
    public static RecordKind Parse(string name)
    {
        if (All.FirstOrDefault(kind => ColumnName.Same(kind.Name, name)) is { } found)
        {
            return found;
        }

        string suggestion = Wording.Suggest(name, [.. All.Select(kind => kind.Name)]);
        throw new FormatException($"{Wording.Quote(name)} is not a kind of record. {suggestion}");
    }

    public override string ToString() => Name;
}
