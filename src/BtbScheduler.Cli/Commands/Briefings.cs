using BtbScheduler.Planning.Briefings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Briefings;

namespace BtbScheduler.Cli.Commands;

/// <summary>Gives a briefing the imports and warnings that went into it.</summary>
internal static class Briefings
{
    public static Report PageOf(Briefing briefing, Store store, Terminal terminal) =>
        BriefingPage.Of(
            briefing,
            new Provenance(
                terminal.Today,
                [
                    .. store
                        .Imports.All()
                        .Where(import => import.UndoneAt is null)
                        .GroupBy(import => import.Kind)
                        .Select(kind => new DataSource(
                            kind.Key,
                            [.. kind.Select(import => import.File).Distinct()],
                            kind.Sum(import => import.Added),
                            kind.Sum(import => import.Rejected),
                            kind.Max(import => import.ImportedAt)![..10]
                        )),
                ],
                [.. terminal.Warnings]
            )
        );
}
