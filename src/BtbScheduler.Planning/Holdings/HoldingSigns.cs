namespace BtbScheduler.Planning.Holdings;

/// <summary>What movement records show of a holding. The values are stored, so a new one goes at the end.</summary>
[Flags]
internal enum HoldingSigns
{
    None = 0,

    /// <summary>An animal's records name it.</summary>
    Traced = 1 << 0,

    /// <summary>A batch names it.</summary>
    Counted = 1 << 1,
    Breeds = 1 << 2,
    SendsOn = 1 << 3,
    Kills = 1 << 4,
    PassedThrough = 1 << 5,

    /// <summary>A British extract gives it four digits, as slaughterhouses have.</summary>
    FourDigits = 1 << 6,
    CalledHerd = 1 << 7,
    CalledMarket = 1 << 8,
    CalledShow = 1 << 9,
    CalledAbattoir = 1 << 10,
    CalledExternal = 1 << 11,
}
