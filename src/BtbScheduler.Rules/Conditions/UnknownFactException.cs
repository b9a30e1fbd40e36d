using BtbScheduler.Core.Messages;

namespace BtbScheduler.Rules.Conditions;

/// <summary>A rule file reads a name that is no fact. The message says how to mend it.</summary>
internal sealed class UnknownFactException : FormatException
{
    private UnknownFactException(string message, InputFault fault)
        : base(message) => Fault = fault;

    /// <summary><see cref="InputFault.UnknownFact"/>, unless the message can suggest the name that was meant.</summary>
    public InputFault Fault { get; }

    public static UnknownFactException For(string name, IEnumerable<string> known)
    {
        string problem = $"unknown fact {Wording.Quote(name)}.";
        if (Wording.Nearest(name, known) is { } nearest)
        {
            return new UnknownFactException($"{problem} Did you mean '{nearest}'?", InputFault.Other);
        }

        return new UnknownFactException(
            $"{problem} Put it in quotes if it is text, or import the register if it is a column there.",
            InputFault.UnknownFact
        );
    }

    /// <summary>The same fault as an error at a line of the file, with some words before the message.</summary>
    public BadInputException At(YamlValue place, string prefix = "") =>
        new(place.Error(prefix + Message).Message) { Fault = Fault };
}
