using BtbScheduler.Core.Files;

namespace BtbScheduler.Records.Settings;

/// <summary>A small text file of the user's, such as a template, in any encoding that records may have.</summary>
public static class SettingsFile
{
    /// <exception cref="BadInputException">The file is missing, too large, or not text.</exception>
    public static string Read(string path) => TextFile.ReadSettings(path);
}
