using BtbScheduler.Application.Inputs;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Briefings;

namespace BtbScheduler.Application.Modelling;

/// <summary>Says which records and warnings went into a briefing.</summary>
internal static class BriefingProvenance
{
    public static Provenance Of(StoreContext context, IEnumerable<string> warnings)
    {
        IEnumerable<DataSource> sources = context.Imports.GroupBy(import => import.Kind).Select(SourceOf);
        return new Provenance(context.Today, [.. sources], [.. warnings]);
    }

    private static DataSource SourceOf(IGrouping<string, PastImport> imports)
    {
        string[] files = [.. imports.Select(import => import.File).Distinct()];
        DateTimeOffset latest = imports.Max(import => Timestamp.Read(import.ImportedAt));
        return new DataSource(
            imports.Key,
            files,
            imports.Sum(import => import.Added),
            imports.Sum(import => import.Rejected),
            $"{latest:yyyy-MM-dd}"
        );
    }
}
