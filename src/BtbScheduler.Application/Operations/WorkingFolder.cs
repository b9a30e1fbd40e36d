using System.Runtime.InteropServices;

namespace BtbScheduler.Application.Operations;

/// <summary>Lays out a folder with settings, a rule file and empty input templates. It replaces no file.</summary>
internal static class WorkingFolder
{
    /// <summary>The folder of synthetic records that comes with the program.</summary>
    public static string Sample => Path.Combine(AppContext.BaseDirectory, "sample");

    private static string Templates => Path.Combine(AppContext.BaseDirectory, "init");

    /// <param name="folder">It is created if need be.</param>
    /// <param name="withSample">Whether to add the synthetic records.</param>
    /// <param name="startCommand">The words with which a service manager can start this program.</param>
    /// <returns>Each file in order of name, and whether it was written or was there already.</returns>
    public static IReadOnlyList<(string Name, bool WasWritten)> LayOut(
        string folder,
        bool withSample,
        string startCommand
    )
    {
        string target = Path.GetFullPath(folder);
        if (File.Exists(target))
        {
            throw new BadInputException($"{folder} is a file. Name a folder.");
        }

        Directory.CreateDirectory(Path.Combine(target, "inbox"));
        Directory.CreateDirectory(Path.Combine(target, "outbox"));
        List<(string, bool)> files = [];
        foreach ((string name, string source) in SourcesByName(withSample))
        {
            var file = new FileInfo(Path.Combine(target, name));
            bool isNew = !file.Exists;
            if (isNew)
            {
                file.Directory!.Create();
                File.WriteAllText(file.FullName, FillIn(File.ReadAllText(source), target, startCommand));
            }

            files.Add((name, isNew));
        }

        return files;
    }

    private static SortedDictionary<string, string> SourcesByName(bool withSample)
    {
        SortedDictionary<string, string> sources = new(StringComparer.Ordinal);
        foreach (string file in Directory.GetFiles(Templates, "*", SearchOption.AllDirectories))
        {
            sources.Add(Path.GetRelativePath(Templates, file), file);
        }

        if (withSample)
        {
            foreach (string file in Directory.GetFiles(Sample))
            {
                sources.Add(Path.Combine("sample", Path.GetFileName(file)), file);
            }
        }

        return sources;
    }

    /// <summary>Only the service's file has these blanks, since a service must be told where everything is.</summary>
    private static string FillIn(string text, string folder, string startCommand)
    {
        string dotnetRoot = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        return text.Replace("{folder}", folder)
            .Replace("{btb}", startCommand)
            .Replace("{user}", Environment.UserName)
            .Replace("{dotnet}", dotnetRoot);
    }
}
