using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Quality;

/// <summary>A kind of fault in the records, and the rule for it.</summary>
/// <param name="Name">A name that never changes, so that programs can rely on it.</param>
/// <param name="Problem">What is wrong.</param>
/// <param name="Treatment">What is done about it.</param>
public sealed record Fault(string Name, string Problem, string Treatment)
{
    public static IReadOnlyList<Fault> All { get; } =
    [
        .. RowFault.All.Select(fault => new Fault(
            fault.Name,
            fault.Problem,
            fault == RowFault.Duplicate ? "it counts once" : "the row is rejected"
        )),
        .. HistoryFault.All.Select(fault => new Fault(fault.Name, fault.Problem, fault.Mend)),
    ];

    /// <exception cref="FormatException">There is no such fault.</exception>
    public static Fault Parse(string name)
    {
        if (All.FirstOrDefault(fault => ColumnName.Same(fault.Name, name)) is { } found)
        {
            return found;
        }

        string suggestion = Wording.Suggest(name, [.. All.Select(fault => fault.Name)]);
        throw new FormatException($"{Wording.Quote(name)} is not a kind of fault. {suggestion}");
    }
}

/// <summary>A row that shows a fault.</summary>
/// <param name="Fault">The fault's name.</param>
/// <param name="ImportId">The import that brought the row.</param>
/// <param name="File">That import's file.</param>
/// <param name="Line">Null for a record carried over from format 1.</param>
/// <param name="Subject">The animal, herd or area; null for a rejected row.</param>
/// <param name="Reason">What is wrong with it.</param>
/// <param name="Text">A rejected row as it stood in its file, and any other as it was read.</param>
public sealed record Finding(
    string Fault,
    long ImportId,
    string File,
    long? Line,
    string? Subject,
    string Reason,
    string Text
);

/// <summary>One record of an animal, with the faults that it shows and the line that it came from.</summary>
public sealed record AnimalRecord(
    string AnimalId,
    DateOnly Date,
    string Kind,
    string Text,
    IReadOnlyList<string> Faults,
    long ImportId,
    string File,
    long? Line
);
