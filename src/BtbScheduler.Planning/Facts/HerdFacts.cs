using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>The facts that every rule file can read, each with its derivation.</summary>
public static class HerdFacts
{
    public static IReadOnlyList<HerdFact> All { get; } =
    [
        OfCattle(
            "herd_size",
            FactType.Number,
            "Mean size on 1 January, from when the herd had cattle",
            CattleFacts.MeanSize
        ),
        OfCattle(
            "current_size",
            FactType.Number,
            "Size at the as-of date, or the latest known",
            CattleFacts.CurrentSize
        ),
        OfCattle(
            "slaughter_fraction",
            FactType.Share,
            "Total slaughtered over the total of the sizes; may pass 100%",
            CattleFacts.SlaughterFraction
        ),
        OfCattle("high_risk_import_years", FactType.Number, "Years with any high-risk import", CattleFacts.ImportYears),
        OfCattle(
            "high_risk_consignments",
            FactType.Number,
            "High-risk consignments, in total",
            CattleFacts.Consignments
        ),
        OfCattle("high_risk_animals", FactType.Number, "High-risk animals, in total", CattleFacts.Animals),
        new("breakdowns", FactType.Number, "New breakdowns, in total", IncidentFacts.Breakdowns)
        {
            Topic = RecordTopic.Tb,
        },
        new(
            "months_since_breakdown",
            FactType.Number,
            "Whole months since the last positive test; infinite if never",
            IncidentFacts.MonthsSinceBreakdown
        )
        {
            Topic = RecordTopic.Tb,
        },
        OfCattle(
            "months_since_high_risk_import",
            FactType.Number,
            "Whole months since the last one; infinite if never",
            CattleFacts.MonthsSinceImport
        ),
        OfCattle(
            "years_of_history",
            FactType.Number,
            "Years on record, from the first in which the herd had cattle",
            CattleFacts.YearsOfHistory
        ),
        new("herd_age_years", FactType.Number, "Years since the register's start_date, in whole months", lookBack =>
            lookBack.Herd.Holding.StartDate is { } start
                ? Value.Ratio(Days.WholeMonths(start, lookBack.AsOf), 12)
                : Value.Unknown
        ),
        new(
            "area_risk",
            FactType.Text,
            "The risk of the herd's area on the list's first day, or at the as-of date if later",
            lookBack => Value.Of(lookBack.Herd.RiskOn(lookBack.Window.RiskOn, lookBack.Window.Population.Risks))
        ),
        new(
            "area_incidence",
            FactType.Share,
            "Share of herd years with a breakdown in the herd's area, else its county",
            lookBack => lookBack.Window.AreaIncidence(lookBack.Herd)
        )
        {
            Topic = RecordTopic.Tb,
        },
        new("country", FactType.Text, "The register's, else England, Wales or Scotland from the CPH", lookBack =>
            Value.Of(lookBack.Herd.Holding.Country)
        ),
        new("county", FactType.Text, "The register's, else the CPH's, as in \"06\"", lookBack =>
            Value.Of(lookBack.Herd.Holding.County)
        ),
        new("parish", FactType.Text, "The register's, else the CPH's, as in \"06/002\"", lookBack =>
            Value.Of(lookBack.Herd.Holding.Parish)
        ),
        new("area", FactType.Text, "From the register", lookBack => Value.Of(lookBack.Herd.Holding.Area)),
        new("herd_type", FactType.Text, "From the register", lookBack => Value.Of(lookBack.Herd.Holding.HerdType)),
        new("herd_id", FactType.Text, "The herd's identifier", lookBack => Value.Of(lookBack.Herd.Id.Text)),
        OfIncidents("incidents", FactType.Number, "New incidents, confirmed or not, in total", IncidentFacts.Count),
        OfIncidents(
            "months_since_incident",
            FactType.Number,
            "Whole months since the last one ended; 0 during one, and infinite if never",
            IncidentFacts.MonthsSince
        ),
        OfIncidents("herd_status", FactType.Text, "free, suspended or withdrawn", IncidentFacts.Status),
        new(
            "months_without_cattle",
            FactType.Number,
            "The longest spell without cattle, in whole months",
            CattleFacts.MonthsWithoutCattle
        )
        {
            Topic = RecordTopic.Cattle,
            YieldsToColumn = true,
        },
        OfIncidents(
            "months_of_tb_records",
            FactType.Number,
            "Whole months since the herd's first clear herd test or incident on record",
            IncidentFacts.MonthsOfRecords
        ),
        OfContacts(
            "source_herds",
            "Different herds that its cattle came from, seen through markets",
            ContactFacts.SourceHerds
        ),
        OfContacts("ingoing_chain", "Holdings that reach it by moves in order of date", ContactFacts.IngoingChain),
        OfContacts(
            "animals_from_incident_herds",
            "Cattle that had left a herd while it may have been infected",
            ContactFacts.AnimalsFromIncidentHerds
        ),
        OfIncidents(
            "local_incidence",
            FactType.Share,
            "Share of herd years with an incident in the nearest 100 herds, else its area",
            ContactFacts.LocalIncidence
        ),
    ];

    /// <summary>The facts that a wrong size puts wrong.</summary>
    internal static string[] OfSize { get; } = ["herd_size", "current_size", "slaughter_fraction"];

    private static readonly Dictionary<string, HerdFact> ByName = All.ToDictionary(fact => fact.Name);

    /// <summary>The type of each fact, with a register's further columns after them.</summary>
    public static IReadOnlyDictionary<string, FactType> Catalogue(IEnumerable<string> registerColumns) =>
        All.Select(fact => fact.Name)
            .Union(registerColumns)
            .ToDictionary(name => name, name => TypeOf(name, registerColumns));

    /// <summary>
    /// Whether a register's column of this name would be hidden by a fact that is worked out from the records.
    /// </summary>
    public static bool Hides(string column) =>
        Find(column) is { YieldsToColumn: false } && column is not ("country" or "county" or "parish");

    public static string MeaningOf(string name) => Find(name)?.Meaning ?? "From the register";

    internal static HerdFact? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>The facts of a rule set that are worked out from one kind of records.</summary>
    internal static string[] ReadBy(RuleSet rules, RecordTopic topic) =>
        [
            .. rules
                .Facts.Where(fact =>
                    topic == RecordTopic.Anything || (fact.Value != FactType.Column && Find(fact.Key)?.Topic == topic)
                )
                .Select(fact => fact.Key),
        ];

    /// <param name="last">Whether anything is known of the event, and the day of the last on record.</param>
    /// <param name="lastUnseen">The last day on which one may have gone unrecorded.</param>
    /// <param name="asOf">The day to count to.</param>
    internal static Value MonthsSince(LastEvent last, DateOnly? lastUnseen, DateOnly asOf)
    {
        if (!last.IsKnown)
        {
            return Value.Unknown;
        }

        Value months = last.Day is { } day ? Value.Of(Days.WholeMonths(day, asOf)) : Value.Infinite;
        return lastUnseen is { } unseen ? months.Within(Value.Of(Days.WholeMonths(unseen, asOf)), months) : months;
    }

    private static FactType TypeOf(string name, IEnumerable<string> registerColumns)
    {
        HerdFact? fact = Find(name);
        if (fact is null || (fact.YieldsToColumn && registerColumns.Contains(name)))
        {
            return FactType.Column;
        }

        return fact.Type;
    }

    private static HerdFact OfCattle(string name, FactType type, string meaning, Func<LookBack, Value> derive) =>
        new(name, type, meaning, derive) { Topic = RecordTopic.Cattle };

    private static HerdFact OfContacts(string name, string meaning, Func<LookBack, Value> derive) =>
        new(name, FactType.Number, meaning, derive) { Topic = RecordTopic.Cattle, YieldsToColumn = true };

    private static HerdFact OfIncidents(string name, FactType type, string meaning, Func<LookBack, Value> derive) =>
        new(name, type, meaning, derive) { Topic = RecordTopic.Tb, YieldsToColumn = true };
}
