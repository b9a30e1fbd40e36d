namespace BtbScheduler.Records.ColumnChecks;

/// <summary>A column that no field takes, and the fields that the file lacks and that it could be.</summary>
internal sealed record SuspectColumn(int Column, string Heading, IReadOnlyList<string> Fields)
{
    public string CouldBe => Wording.List(Fields.Select(name => $"'{name}'"));
}
