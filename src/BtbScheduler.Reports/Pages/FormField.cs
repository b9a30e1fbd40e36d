namespace BtbScheduler.Reports.Pages;

/// <summary>One field of a form: a box for text, or a menu if it has choices.</summary>
internal sealed record FormField(
    string Name,
    string Label,
    string? Value,
    IReadOnlyList<(string Value, string Text)>? Choices = null
);
