using System.Reflection;

namespace BtbScheduler.Rules.Definitions;

/// <summary>The rule files that are built into the product.</summary>
public static class BundledRuleSets
{
    /// <summary>The policy that others are judged against, unless the user names another.</summary>
    public const string Baseline = "four-yearly";

    private const string Prefix = "rules/";

    private static readonly Assembly OwnAssembly = typeof(BundledRuleSets).Assembly;

    /// <summary>The rule sets of Bessell et al. 2013, in the order of its Table 5.</summary>
    public static IReadOnlyList<string> FromPaper { get; } =
    ["slaughterhouse-only", Baseline, "annual", "improved", "similar", "lower-detection-1", "lower-detection-2"];

    public static IReadOnlyList<string> Names { get; } =
    [.. FromPaper.Union(ResourceNames.Select(resource => resource[Prefix.Length..]).Order(StringComparer.Ordinal))];

    /// <summary>The JSON Schema of rule files, for editors.</summary>
    public static string Schema => Read("schema")!;

    private static IEnumerable<string> ResourceNames =>
        OwnAssembly.GetManifestResourceNames().Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal));

    /// <summary>The YAML of a bundled rule set; null if there is none of that name.</summary>
    public static string? Text(string name) => Read(Prefix + name.ToLowerInvariant());

    private static string? Read(string resource)
    {
        using Stream? stream = OwnAssembly.GetManifestResourceStream(resource);
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }
}
