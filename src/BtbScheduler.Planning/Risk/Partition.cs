using BtbScheduler.Core.Names;
using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>The herd years of a fit, divided into parts by their values in some columns.</summary>
internal sealed class Partition
{
    /// <summary>Stands for the calendar year among the columns.</summary>
    public const string Year = "year";

    private Partition(string name) => Name = name;

    /// <summary>The columns, with commas between them.</summary>
    public string Name { get; }

    public required Observation[][] Parts { get; init; }

    /// <summary>How many of the parts are of herds that have a value in every column.</summary>
    public required int NamedParts { get; init; }

    /// <summary>How many herds lack a value.</summary>
    public required int HerdsWithoutValue { get; init; }

    /// <summary>Whether any group of the random intercept has herd years in two parts.</summary>
    public bool SplitsGroup
    {
        get
        {
            int[] groupsOfEachPart = [.. Parts.SelectMany(part => part.Select(each => each.Group).Distinct())];
            return groupsOfEachPart.Distinct().Count() < groupsOfEachPart.Length;
        }
    }

    /// <param name="rows">The herd years.</param>
    /// <param name="columns">Columns of the register, and perhaps <see cref="Year"/>.</param>
    /// <param name="standIn">Names the part of a herd year whose herd lacks a value.</param>
    public static Partition Of(IEnumerable<RiskRow> rows, string[] columns, Func<RiskRow, string> standIn)
    {
        string[] ofRegister = [.. columns.Where(column => column != Year)];
        bool isByYear = columns.Contains(Year);

        // Names that are spelt differently may be one name, so each is given a number.
        Dictionary<string, int> numbers = new(NameComparer.Instance);
        List<(PartKey Key, RiskRow Row)> keyed = [];
        int herdsWithoutValue = 0;
        foreach (IGrouping<Herd, RiskRow> herd in rows.GroupBy(row => row.Herd))
        {
            string? values = ValuesOf(herd.Key, ofRegister, numbers);
            if (values is null)
            {
                herdsWithoutValue++;
            }

            foreach (RiskRow row in herd)
            {
                var key = new PartKey(values ?? standIn(row), IsNamed: values is not null, isByYear ? row.Year : 0);
                keyed.Add((key, row));
            }
        }

        ILookup<PartKey, RiskRow> parts = keyed.ToLookup(each => each.Key, each => each.Row);
        return new Partition(string.Join(',', columns))
        {
            Parts = [.. parts.Select(RiskRow.Count)],
            NamedParts = parts.Count(part => part.Key.IsNamed),
            HerdsWithoutValue = herdsWithoutValue,
        };
    }

    /// <summary>A text that is the same for all herds with the same values; null if the herd lacks one.</summary>
    private static string? ValuesOf(Herd herd, string[] columns, Dictionary<string, int> numbers)
    {
        List<int> values = [];
        foreach (string column in columns)
        {
            if (herd.Holding.Attribute(column) is not { } value)
            {
                return null;
            }

            numbers.TryAdd(value, numbers.Count);
            values.Add(numbers[value]);
        }

        return string.Join(',', values);
    }

    private readonly record struct PartKey(string Values, bool IsNamed, int Year);
}
