using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>Something that a rule can ask about a herd.</summary>
public sealed class HerdFact
{
    internal HerdFact(string name, FactType type, string meaning, Func<LookBack, Value> derive) =>
        (Name, Type, Meaning, Derive) = (name, type, meaning, derive);

    public string Name { get; }

    public FactType Type { get; }

    public string Meaning { get; }

    internal Func<LookBack, Value> Derive { get; }

    /// <summary>A released rule file may read a register's column of this name, so such a column hides the fact.</summary>
    internal bool YieldsToColumn { get; init; }
}

/// <summary>The facts that every rule file can read, each with its derivation.</summary>
public static class HerdFacts
{
    public static IReadOnlyList<HerdFact> All { get; } =
    [
        new("herd_size", FactType.Number, "Mean size on 1 January", MeanSize),
        new("current_size", FactType.Number, "Size at the as-of date, or the latest known",
            it => Value.Of(it.Herd.SizeAt(it.AsOf))),
        new("slaughter_fraction", FactType.Share, "Total slaughtered over the total of the sizes; may pass 100%", SlaughterFraction),
        new("high_risk_import_years", FactType.Number, "Years with any high-risk import", ImportYears),
        new("high_risk_consignments", FactType.Number, "High-risk consignments, in total",
            it => Value.Of(it.ImportTotal(year => year.HighRiskConsignments, imports => imports.Consignments))),
        new("high_risk_animals", FactType.Number, "High-risk animals, in total",
            it => Value.Of(it.ImportTotal(year => year.HighRiskAnimals, imports => imports.Animals))),
        new("breakdowns", FactType.Number, "New breakdowns, in total", Breakdowns),
        new("months_since_breakdown", FactType.Number, "Whole months since the last positive test; infinite if never",
            it => MonthsSince(it.Herd.LastBreakdown(it.AsOf), it.AsOf)),
        new("months_since_high_risk_import", FactType.Number, "Whole months since the last one; infinite if never",
            it => MonthsSince(it.Herd.LastHighRiskImport(it.AsOf), it.AsOf)),
        new("years_of_history", FactType.Number, "Years on record, from the first in which the herd had cattle",
            it => Value.Of(it.Recorded.SkipWhile(year => !(year.Size > 0 || year.Slaughtered > 0)).Count())),
        new("herd_age_years", FactType.Number, "Years since the register's start_date, in whole months",
            it => it.Herd.Holding.StartDate is { } start ? Value.Ratio(Days.WholeMonths(start, it.AsOf), 12) : Value.Unknown),
        new("area_risk", FactType.Text, "The risk of the herd's area on the list's first day, or at the as-of date if later",
            it => Value.Of(it.Herd.RiskOn(it.Window.RiskOn, it.Window.Population.Risks))),
        new("area_incidence", FactType.Share, "Share of herd years with a breakdown in the herd's area, else its county",
            it => it.Window.AreaIncidence(it.Herd)),
        new("country", FactType.Text, "The register's, else England, Wales or Scotland from the CPH",
            it => Value.Of(it.Herd.Holding.Country)),
        new("county", FactType.Text, "The register's, else the CPH's, as in \"06\"", it => Value.Of(it.Herd.Holding.County)),
        new("parish", FactType.Text, "The register's, else the CPH's, as in \"06/002\"", it => Value.Of(it.Herd.Holding.Parish)),
        new("area", FactType.Text, "From the register", it => Value.Of(it.Herd.Holding.Area)),
        new("herd_type", FactType.Text, "From the register", it => Value.Of(it.Herd.Holding.HerdType)),
        new("herd_id", FactType.Text, "The herd's identifier", it => Value.Of(it.Herd.Id.Text)),
        new("incidents", FactType.Number, "New incidents, confirmed or not, in total", IncidentFacts.Count) { YieldsToColumn = true },
        new("months_since_incident", FactType.Number, "Whole months since the last one ended; 0 during one, and infinite if never",
            IncidentFacts.MonthsSince) { YieldsToColumn = true },
        new("herd_status", FactType.Text, "free, suspended or withdrawn", IncidentFacts.Status) { YieldsToColumn = true },
        new("months_without_cattle", FactType.Number, "The longest spell without cattle, in whole months",
            it => Value.Of(Stocking.LongestEmptyMonths(it.Herd, YearRange.StartOf(it.Window.Years.First), it.AsOf)))
        {
            YieldsToColumn = true,
        },
        new("months_of_tb_records", FactType.Number, "Whole months since the herd's first clear herd test or incident on record",
            IncidentFacts.MonthsOfRecords) { YieldsToColumn = true },
    ];

    private static readonly Dictionary<string, HerdFact> ByName = All.ToDictionary(fact => fact.Name);

    /// <summary>The type of each fact, with a register's further columns after them.</summary>
    public static IReadOnlyDictionary<string, FactType> Catalogue(IEnumerable<string> registerColumns) =>
        All.Select(fact => fact.Name).Union(registerColumns).ToDictionary(
            name => name,
            name => Find(name) is { } fact && !(fact.YieldsToColumn && registerColumns.Contains(name)) ? fact.Type : FactType.Column);

    /// <summary>Whether a register's column of this name would be hidden by a fact that is worked out from the records.</summary>
    public static bool Hides(string column) =>
        Find(column) is { YieldsToColumn: false } && column is not ("country" or "county" or "parish");

    public static string MeaningOf(string name) => Find(name)?.Meaning ?? "From the register";

    internal static HerdFact? Find(string name) => ByName.GetValueOrDefault(name);

    // Years that end on the as-of date touch one calendar year more than their number.
    private static Value ImportYears(LookBack it)
    {
        long? years = it.ImportTotal(
            year => year.HadHighRiskImport is { } any ? (any ? 1 : 0) : null, imports => imports == (0, 0) ? 0 : 1);
        return years is { } known ? Value.Of(Math.Min(known, it.Window.Years.Each.Count())) : Value.Unknown;
    }

    private static Value MeanSize(LookBack it) =>
        it.Total(year => year.Size) is { } total ? Value.Ratio(total, it.Recorded.Length) : Value.Unknown;

    private static Value SlaughterFraction(LookBack it) =>
        (it.Total(year => year.Slaughtered), it.Total(year => year.Size)) switch
        {
            ( > 0, 0) => Value.Of(1),
            ({ } slaughtered, { } sizes) => Value.Ratio(slaughtered, sizes),
            _ => Value.Unknown,
        };

    private static Value Breakdowns(LookBack it)
    {
        int[] known = [.. it.Window.Years.Each.Select(year => it.Herd.In(year).Breakdowns).OfType<int>()];
        return known.Length == 0 ? Value.Unknown : Value.Of(known.Sum(count => (long)count));
    }

    private static Value MonthsSince((bool Known, DateOnly? Day) last, DateOnly asOf) =>
        !last.Known ? Value.Unknown : last.Day is { } day ? Value.Of(Days.WholeMonths(day, asOf)) : Value.Infinite;
}
