namespace BtbScheduler.Planning.Contacts;

/// <summary>What another holding was to some cattle that arrived or left. The values are stored.</summary>
[Flags]
internal enum ContactRoles
{
    None = 0,

    /// <summary>They came straight from it. It may be a market.</summary>
    Sender = 1 << 0,

    /// <summary>They went straight to it.</summary>
    Receiver = 1 << 1,

    /// <summary>It is a herd in which they had been, however long before.</summary>
    Keeper = 1 << 2,

    /// <summary>It was their home, whose risk they bring with them.</summary>
    Home = 1 << 3,

    /// <summary>It is the last herd that they were in, though too briefly for it to be their home.</summary>
    Dealer = 1 << 4,

    /// <summary>It is a market, and the records do not say which of the cattle there these were.</summary>
    Mixed = 1 << 5,

    /// <summary>They moved as a batch, so no record names them.</summary>
    Counted = 1 << 6,

    /// <summary>They have been here before since they left it, and are back from a show or another herd.</summary>
    BeforeReturn = 1 << 7,
}

/// <summary>Some cattle that arrived at a holding or left it on one day, and another holding that had them.</summary>
/// <param name="Day">The day on which they arrived, here or at their receiver.</param>
/// <param name="Other">The other holding's number in the index, or <see cref="Unknown"/>.</param>
/// <param name="Roles">What that holding was to them.</param>
/// <param name="Animals">How many. A negative number takes out what was entered before.</param>
internal readonly record struct Contact(DateOnly Day, int Other, ContactRoles Roles, int Animals)
{
    /// <summary>Stands for a holding that the records do not name. Real holdings are numbered from 1.</summary>
    public const int Unknown = 0;

    /// <summary>For a <see cref="ContactRoles.Keeper"/>, the last day on which it had them.</summary>
    public DateOnly LeftOn { get; init; }

    /// <summary>The day on which they died or were slaughtered, wherever that was; null if they have not.</summary>
    public DateOnly? DiedOn { get; init; }

    /// <summary>Whether the other holding had any of some roles.</summary>
    public bool Is(ContactRoles anyOf) => (Roles & anyOf) != 0;

    /// <summary>Whether the other holding is known, and had any of some roles.</summary>
    public bool IsKnownAs(ContactRoles anyOf) => Other != Unknown && Is(anyOf);

    public bool AreAliveOn(DateOnly day) => DiedOn is null || DiedOn > day;
}
