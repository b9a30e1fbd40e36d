using System.Collections.ObjectModel;

namespace BtbScheduler.Planning.Holdings;

public enum HoldingKind
{
    Herd,
    Market,
    Show,
    Abattoir,

    /// <summary>A place that keeps cattle but is not ours to test, such as a farm abroad.</summary>
    External,
}

/// <summary>An entry of the register. Both dates are inclusive.</summary>
public sealed record Holding(HoldingId Id, HoldingKind Kind = HoldingKind.Herd)
{
    private static readonly string[] BuiltInAttributes =
    [
        "herd_id",
        "area",
        "country",
        "county",
        "parish",
        "herd_type",
    ];

    public string? Area { get; init; }

    public string? HerdType { get; init; }

    public DateOnly? StartDate { get; init; }

    public DateOnly? EndDate { get; init; }

    /// <summary>The register's further columns, which rules may read. A blank cell is null.</summary>
    public IReadOnlyDictionary<string, string?> Columns { get; init; } = ReadOnlyDictionary<string, string?>.Empty;

    public string? Country => Columns.GetValueOrDefault("country") ?? Id.Country;

    public string? County => Columns.GetValueOrDefault("county") ?? Id.County;

    public string? Parish => Columns.GetValueOrDefault("parish") ?? Id.Parish;

    /// <summary>Whether the register marks it as made up.</summary>
    internal bool IsSynthetic => Columns.GetValueOrDefault("origin") == "synthetic";

    /// <summary>The names that <see cref="Attribute"/> has a value for.</summary>
    internal IEnumerable<string> Attributes =>
        BuiltInAttributes.Union(Columns.Keys).Where(name => Attribute(name) is not null);

    /// <summary>A value that work can be shared out by. The area of a holding that has none is its county.</summary>
    internal string? Attribute(string name) =>
        name switch
        {
            "area" => Area ?? County,
            "country" => Country,
            "county" => County,
            "parish" => Parish,
            "herd_type" => HerdType,
            "herd_id" => Id.Text,
            _ => Columns.GetValueOrDefault(name),
        };
}
