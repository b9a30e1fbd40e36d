using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Synthetic;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports;

/// <summary>A synthetic population as files that can be imported.</summary>
public static class SyntheticFiles
{
    /// <param name="scotland">The herds.</param>
    /// <param name="folder">
    /// Files of the other level are removed from it, since the two would contradict each other.
    /// </param>
    /// <param name="animals">Movements, in place of herd years.</param>
    /// <param name="cancellation">Stops it, and leaves no half-written file.</param>
    /// <returns>Their paths.</returns>
    public static IReadOnlyList<string> Save(
        SyntheticScotland scotland,
        string folder,
        bool animals,
        CancellationToken cancellation = default
    )
    {
        IEnumerable<SyntheticHerd> herds = UntilCancelled(scotland.Herds, cancellation);
        SyntheticMove[] lesions = [.. herds.SelectMany(herd => herd.Lesions())];
        List<(string Kind, Table Rows)> files =
        [
            ("herds", Register(herds)),
            ("areas", Areas(herds)),
            ("tests", Tests(herds)),
            animals ? ("movements", Movements(herds)) : ("herd_years", Years(herds)),
        ];
        if (lesions.Length > 0)
        {
            files.Add(("slaughter", Slaughter(lesions)));
        }

        foreach ((string kind, Table rows) in files)
        {
            new Report(rows).Save(PathOf(kind), OutputFormat.Csv);
        }

        if (lesions.Length == 0)
        {
            File.Delete(PathOf("slaughter"));
        }

        File.Delete(PathOf(animals ? "herd_years" : "movements"));
        return files.ConvertAll(file => PathOf(file.Kind));

        string PathOf(string kind) => Path.Combine(folder, $"synthetic-{kind}.csv");
    }

    private static IEnumerable<SyntheticHerd> UntilCancelled(
        IEnumerable<SyntheticHerd> herds,
        CancellationToken cancellation
    )
    {
        foreach (SyntheticHerd herd in herds)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return herd;
        }
    }

    private static Table Areas(IEnumerable<SyntheticHerd> herds)
    {
        List<object?[]> rows =
        [
            [SyntheticAnimals.HighRiskSource, "high"],
        ];
        foreach (string area in herds.Select(herd => herd.Area).Distinct().Order(StringComparer.Ordinal))
        {
            rows.Add([area, "low"]);
        }

        return new Table(["area", "risk"], rows);
    }

    private static Table Register(IEnumerable<SyntheticHerd> herds) =>
        new(
            ["herd_id", "kind", "area", "origin", "herd_type"],
            herds
                .Select(herd => new object?[] { herd.Id, "herd", herd.Area, "synthetic", herd.HerdType })
                .Append([SyntheticAnimals.Abattoir, "abattoir", null, "synthetic", null])
                .Append([SyntheticAnimals.HighRiskSource, "external", null, "synthetic", null])
        );

    private static Table Years(IEnumerable<SyntheticHerd> herds) =>
        Table.Of(
            herds.SelectMany(herd => herd.Years, (herd, year) => (herd.Id, Year: year)),
            ("herd_id", row => row.Id),
            ("year", row => row.Year.Year),
            ("size", row => row.Year.Size),
            ("slaughtered", row => row.Year.Slaughtered),
            ("high_risk_animals", row => row.Year.HighRiskAnimals),
            ("high_risk_consignments", row => row.Year.HighRiskConsignments),
            ("breakdowns", row => row.Year.Breakdowns),
            ("p_intro", row => (decimal?)row.Year.Introduction)
        );

    private static Table Tests(IEnumerable<SyntheticHerd> herds) =>
        Table.Of<(string Id, HerdTest Test)>(
            herds.SelectMany(herd => herd.Tests, (herd, test) => (herd.Id, test)),
            ("herd_id", row => row.Id),
            ("date", row => row.Test.Date),
            ("test_type", row => row.Test.Type),
            ("animals", row => row.Test.Animals),
            ("reactors", row => row.Test.Reactors),
            ("confirmed", row => row.Test.Confirmed),
            ("inconclusive", row => row.Test.Inconclusive ?? 0)
        );

    private static Table Slaughter(IEnumerable<SyntheticMove> lesions) =>
        Table.Of(
            lesions,
            ("animal_id", move => move.Animal),
            ("date", move => move.Date),
            ("herd_id", move => move.From),
            ("abattoir", move => move.To),
            ("lesion", _ => "yes"),
            ("confirmed", _ => "yes")
        );

    private static Table Movements(IEnumerable<SyntheticHerd> herds) =>
        Table.Of(
            herds.SelectMany(SyntheticAnimals.Of),
            ("animal_id", move => move.Animal),
            ("date", move => move.Date),
            ("from", move => move.From),
            ("to", move => move.To),
            ("type", move => move.Type)
        );
}
