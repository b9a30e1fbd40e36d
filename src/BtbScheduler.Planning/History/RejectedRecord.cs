namespace BtbScheduler.Planning.History;

/// <summary>A row that an import left out for a fault.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Line">Its line there.</param>
/// <param name="Topic">What the file tells of.</param>
/// <param name="Date">The latest date in it; null if none can be read.</param>
/// <param name="Cells">Its other cells, among which are its herds.</param>
internal sealed record RejectedRecord(string File, long Line, RecordTopic Topic, DateOnly? Date, string[] Cells);
