using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Worker.Nights;

/// <summary>A rule set that the worker plans for. Its name, as at start, stands in the run log and the outbox.</summary>
internal sealed record Policy(string Name, string Source)
{
    /// <summary>The name with nothing in it that could lead out of the outbox.</summary>
    public string FileName => string.Concat(Name.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '-'));

    /// <summary>Reads every file that the options name, so that a fault shows at start and not at night.</summary>
    /// <exception cref="BadInputException">A file is missing or faulty.</exception>
    public static IReadOnlyList<Policy> Check(WorkerOptions options)
    {
        ModelFile.Load(options.ModelFile);
        CapacityFile.Load(options.CapacityFile);
        var ruleFiles = new RuleFiles(Store.RegisterColumnsAt(options.Database).Union(new Inbox(options).WaitingRegisterColumns()));
        ruleFiles.Load(options.Baseline);
        Policy[] policies = [.. ruleFiles.LoadDistinct(options.Rules).Select(rules => new Policy(rules.Name, rules.File))];
        if (policies.DistinctBy(policy => policy.FileName, StringComparer.OrdinalIgnoreCase).Count() < policies.Length)
        {
            throw new BadInputException(
                "two rule sets have names that differ only in punctuation, and would share their files. Change 'name' in one.");
        }

        return Folder(options.Inbox) != Folder(options.Outbox)
            ? policies
            : throw new BadInputException(
                "--inbox and --outbox are one folder, so the worker would import its own lists. Give each its own.");

        static string Folder(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }
}
