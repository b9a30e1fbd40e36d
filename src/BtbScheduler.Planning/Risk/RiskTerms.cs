namespace BtbScheduler.Planning.Risk;

/// <summary>What the risk of a breakdown is fitted on. There is always an intercept.</summary>
public sealed record RiskTerms
{
    public const string Intercept = "intercept";
    public const string LogSize = "log_size";
    public const string HighRiskImport = "high_risk_import";

    /// <summary>Whether the herd had an incident in the two years before.</summary>
    public const string RecentIncident = "recent_incident";

    /// <summary>The yearly percentage of the area's other herds with an incident, in the two years before.</summary>
    public const string LocalIncidence = "local_incidence";

    /// <summary>The natural logarithm of 1 + the animals that joined the herd in the two years before.</summary>
    public const string Purchases = "purchases";

    /// <summary>The terms: any of those above, and columns of the register.</summary>
    public IReadOnlyList<string> Names { get; init; } = [LogSize, HighRiskImport];

    /// <summary>A column of the register, each of whose values gets a random intercept; null for none.</summary>
    public string? Group { get; init; }
}
