namespace BtbScheduler.Planning.History;

/// <summary>One herd's figures for one calendar year. Null is unknown, which is never the same as zero.</summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Size">Animals present as 1 January begins.</param>
/// <param name="Slaughtered">Animals that reached an abattoir with this herd as their home.</param>
/// <param name="HighRiskAnimals">Animals that came from a home in a high-risk area.</param>
/// <param name="HighRiskConsignments">Groups of those, by day and immediate sender.</param>
/// <param name="Breakdowns">New TB incidents.</param>
/// <param name="Introduction">The user's probability that infection entered the herd.</param>
public sealed record HerdYear(
    int Year,
    int? Size = null,
    int? Slaughtered = null,
    int? HighRiskAnimals = null,
    int? HighRiskConsignments = null,
    int? Breakdowns = null,
    double? Introduction = null
)
{
    /// <summary>Whether any animal came from a high-risk area; null if neither figure of imports is known.</summary>
    public bool? HadHighRiskImport
    {
        get
        {
            if (HighRiskAnimals is null && HighRiskConsignments is null)
            {
                return null;
            }

            return HighRiskAnimals > 0 || HighRiskConsignments > 0;
        }
    }

    /// <summary>Whether the herd is known to have had cattle, if only on their way to slaughter.</summary>
    internal bool HasCattle => Size > 0 || (Size == 0 && Slaughtered > 0);

    /// <summary>These figures where they are given, and the derived ones elsewhere.</summary>
    /// <remarks>No high-risk animals means no consignments, and the other way round.</remarks>
    internal HerdYear Over(HerdYear derived) =>
        new(
            Year,
            Size ?? derived.Size,
            Slaughtered ?? derived.Slaughtered,
            HighRiskAnimals ?? (HighRiskConsignments == 0 ? 0 : derived.HighRiskAnimals),
            HighRiskConsignments ?? (HighRiskAnimals == 0 ? 0 : derived.HighRiskConsignments),
            Breakdowns ?? derived.Breakdowns,
            Introduction
        );
}
