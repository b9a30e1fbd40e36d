using BtbScheduler.Core.Files;

namespace BtbScheduler.Records.Calculators;

/// <summary>The scenario trees and surveys that are built into the product.</summary>
public static class BundledFiles
{
    private const string Prefix = "calculators/";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(BundledFiles)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The text of a file, or else of the bundled one of that name.</summary>
    /// <exception cref="BadInputException">There is neither.</exception>
    public static string Text(string fileOrName)
    {
        if (File.Exists(fileOrName) || fileOrName.AsSpan().ContainsAny("./\\"))
        {
            return TextFile.ReadSettings(fileOrName);
        }

        string resource = Prefix + fileOrName.ToLowerInvariant();
        Stream? bundled = typeof(BundledFiles).Assembly.GetManifestResourceStream(resource);
        if (bundled is null)
        {
            throw new BadInputException(
                $"{Wording.Quote(fileOrName)} is neither a file nor bundled. {Wording.Suggest(fileOrName, Names)}"
            );
        }

        using var reader = new StreamReader(bundled);
        return reader.ReadToEnd();
    }
}
