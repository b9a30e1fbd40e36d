namespace BtbScheduler.Planning.Risk;

/// <summary>What the risk of a breakdown is fitted on. There is always an intercept.</summary>
public sealed record RiskTerms
{
    public const string Intercept = "intercept";
    public const string LogSize = "log_size";
    public const string HighRiskImport = "high_risk_import";

    /// <summary>Whether the herd had an incident in the two years before.</summary>
    public const string RecentIncident = "recent_incident";

    /// <summary>The yearly percentage of the herds around it with an incident, in the two years before.</summary>
    public const string LocalIncidence = "local_incidence";

    /// <summary>The natural logarithm of 1 + the animals that joined the herd in the two years before.</summary>
    public const string Purchases = "purchases";

    /// <summary>The natural logarithm of 1 + the herds that those animals came from.</summary>
    public const string SourceHerds = "source_herds";

    /// <summary>The natural logarithm of 1 + the holdings in its ingoing chain of those two years.</summary>
    public const string IngoingChain = "ingoing_chain";

    /// <summary>
    /// The natural logarithm of 1 + those animals that had left a herd while it may have been infected.
    /// </summary>
    public const string AnimalsFromIncidentHerds = "animals_from_incident_herds";

    /// <summary>The terms: any of those above, and columns of the register.</summary>
    public IReadOnlyList<string> Names { get; init; } = [LogSize, HighRiskImport];

    /// <summary>A column of the register, each of whose values gets a random intercept; null for none.</summary>
    public string? Group { get; init; }
}
