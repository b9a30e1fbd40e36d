using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>Divides a fit's herd years into clusters for its errors, and into cells for its dispersion.</summary>
/// <param name="fit">The fit.</param>
/// <param name="rows">The herd years that it was fitted to.</param>
/// <param name="warn">Is told of any doubt about the errors.</param>
internal sealed class Clustering(RiskFit fit, IReadOnlyList<RiskRow> rows, Action<string> warn)
{
    /// <summary>With fewer clusters than this, their spread is too uncertain to rely on.</summary>
    private const int FewestClusters = 10;

    private const string Area = "area";
    private const string HerdId = "herd_id";

    /// <summary>Gives the errors, and the name of what they are clustered by.</summary>
    /// <param name="columns">The user's choice. If it is empty, the widest clusters that will serve are taken.</param>
    /// <exception cref="BadInputException">The columns are not known, or cannot give clusters.</exception>
    public (string Name, ClusteredErrors Errors) ErrorsBy(string[] columns)
    {
        (Partition clusters, ClusteredErrors errors) = columns.Length > 0 ? Chosen(columns) : Usual();
        WarnOfDoubts(clusters, errors);
        return (clusters.Name, errors);
    }

    /// <summary>Gives the dispersion over each year of each cluster or area, and the name of those cells.</summary>
    /// <param name="columns">The user's choice of clusters, which may be empty.</param>
    public (string Name, Dispersion? Dispersion) DispersionOver(string[] columns)
    {
        // One herd in one year is a single outcome, which can show no dispersion.
        string[] places = [.. columns.Except([HerdId, Partition.Year])];
        if (places.Length == 0 && rows.Any(row => row.Herd.Holding.Attribute(Area) is not null))
        {
            places = [Area];
        }

        // The herds that lack a value make one more cell in each year.
        var cells = Partition.Of(rows, [.. places, Partition.Year], standIn: _ => "");
        return (cells.Name, Dispersion.Of(fit.Regression, cells.Parts));
    }

    private static bool HasEveryError(ClusteredErrors errors) => errors.Tests.All(test => test is not null);

    private (Partition, ClusteredErrors) Chosen(string[] columns)
    {
        Herd[] herds = [.. rows.Select(row => row.Herd).Distinct()];
        foreach (string column in columns.Where(column => column != Partition.Year))
        {
            HerdColumns.Require(column, herds, [Partition.Year]);
        }

        Partition clusters = Divide(columns);
        if (clusters.Parts.Length < 2)
        {
            throw new BadInputException(
                $"every herd year has the same {clusters.Name}, so there are no clusters. "
                    + $"Give --cluster another column, such as {HerdId}."
            );
        }

        if (SplitsGroup(clusters))
        {
            throw new BadInputException(
                $"--cluster {clusters.Name} divides a value of --group {fit.Group} between clusters. "
                    + $"Cluster by {fit.Group}, or by a column that holds whole groups."
            );
        }

        return WithErrors(clusters);
    }

    /// <summary>Takes the areas, since neighbours share their risks, if they will serve.</summary>
    private (Partition, ClusteredErrors) Usual()
    {
        Partition areas = Divide([Area]);
        if (areas.NamedParts >= 2 && !SplitsGroup(areas))
        {
            var errors = ClusteredErrors.Of(fit.Regression, areas.Parts);
            if (HasEveryError(errors) && areas.NamedParts >= FewestClusters)
            {
                return (areas, errors);
            }

            // Where the terms give an area its own level of risk, its good and bad years are what is left to allow for.
            if (!HasEveryError(errors) && TryAreaYears() is { } byAreaYear)
            {
                return byAreaYear;
            }
        }

        Partition smallest = Divide([fit.Group ?? HerdId]);

        // A single herd with a long history has only its years.
        return WithErrors(smallest.Parts.Length >= 2 ? smallest : Divide([Partition.Year]));
    }

    private (Partition, ClusteredErrors)? TryAreaYears()
    {
        Partition areaYears = Divide([Area, Partition.Year]);
        if (areaYears.NamedParts < FewestClusters || SplitsGroup(areaYears))
        {
            return null;
        }

        var errors = ClusteredErrors.Of(fit.Regression, areaYears.Parts);
        return HasEveryError(errors) ? (areaYears, errors) : null;
    }

    /// <summary>
    /// A herd that lacks a value stays in the fit, so that the choice of clusters changes no estimate. It is a cluster
    /// by itself, or with its group.
    /// </summary>
    private Partition Divide(string[] columns) =>
        Partition.Of(rows, columns, standIn: row => fit.Group is null ? row.Herd.Id.Text : $"{row.Group}");

    private bool SplitsGroup(Partition clusters) => fit.Group is not null && clusters.SplitsGroup;

    private (Partition, ClusteredErrors) WithErrors(Partition clusters) =>
        (clusters, ClusteredErrors.Of(fit.Regression, clusters.Parts));

    private void WarnOfDoubts(Partition clusters, ClusteredErrors errors)
    {
        if (clusters.HerdsWithoutValue > 0)
        {
            warn(
                $"the register gives no {clusters.Name.Replace($",{Partition.Year}", "")} for "
                    + $"{Wording.Count(clusters.HerdsWithoutValue, "herd")}, so the clustered errors take "
                    + "them to be independent of their neighbours. Fill it in, or give --cluster another column."
            );
        }

        if (clusters.NamedParts < FewestClusters)
        {
            warn(
                $"{clusters.Name} gives only {Wording.Count(clusters.NamedParts, "cluster")}, so the clustered errors "
                    + $"are unreliable. Give --cluster a column with {FewestClusters} values or more."
            );
        }

        string[] withheld = [.. fit.Terms.Where((_, term) => errors.Tests[term] is null)];
        if (withheld.Length > 0)
        {
            warn(
                $"there is no clustered error for {Wording.Some(withheld)}, since the estimate rests on a single "
                    + $"value of {clusters.Name}, or all its values are alike. "
                    + $"Give --cluster smaller clusters, such as {Area},{Partition.Year}."
            );
        }
    }
}
