using BtbScheduler.Core.Messages;

namespace BtbScheduler.Rules.Input;

/// <summary>A fault in what the user gave. The message names the place and the remedy, and is shown as it is.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    public InputFault Fault { get; init; }

    public static BadInputException At(string file, long line, string problem) =>
        new($"{file}, line {line}: {problem}");
}
