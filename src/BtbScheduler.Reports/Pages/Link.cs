namespace BtbScheduler.Reports.Pages;

/// <summary>A link in a menu, a list of links or a cell of a table.</summary>
internal sealed record Link(string Text, string Href)
{
    public bool IsCurrent { get; init; }

    public override string ToString() => Text;
}
