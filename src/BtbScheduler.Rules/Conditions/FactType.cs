namespace BtbScheduler.Rules.Conditions;

public enum FactType
{
    Number,

    /// <summary>A number that is shown as a percentage.</summary>
    Share,
    Text,
    Truth,

    /// <summary>A column of the register: text, a number or a truth, as the condition uses it.</summary>
    Column,

    /// <summary>A parameter that lists values, for 'in'.</summary>
    List,
}
