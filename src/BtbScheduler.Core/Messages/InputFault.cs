namespace BtbScheduler.Core.Messages;

/// <summary>
/// The faults for which a program can add a remedy of its own to a library's message, such as a flag to use.
/// </summary>
public enum InputFault
{
    Other,

    /// <summary>A rule file reads a fact that does not exist, and that is no slip for one that does.</summary>
    UnknownFact,

    /// <summary>A search was asked for, but no parameter of the rule set has a range.</summary>
    NothingToSearch,
}
