namespace BtbScheduler.Rules;

/// <summary>The text of a rule file, and the name to give it in messages.</summary>
public sealed record RuleSource(string File, string Text);
