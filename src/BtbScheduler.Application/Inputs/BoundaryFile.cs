using BtbScheduler.Reports.Maps;

namespace BtbScheduler.Application.Inputs;

/// <summary>Reads the user's own boundaries for maps.</summary>
internal static class BoundaryFile
{
    /// <summary>Counties at full detail come to some tens of megabytes, far more than a map can show.</summary>
    private const long MostBytes = 200 << 20;

    /// <param name="file">A GeoJSON file; null for no boundaries.</param>
    /// <exception cref="BadInputException">The file is missing, too large, or holds no areas.</exception>
    public static Boundaries? Load(string? file)
    {
        if (file is null)
        {
            return null;
        }

        var info = new FileInfo(file);
        if (!info.Exists)
        {
            throw new BadInputException($"there is no file {file}. Give the boundaries as a GeoJSON file.");
        }

        if (info.Length > MostBytes)
        {
            throw new BadInputException($"{file} is over {MostBytes >> 20} MB. Simplify its shapes in a GIS first.");
        }

        return Boundaries.Parse(file, File.ReadAllText(file));
    }
}
