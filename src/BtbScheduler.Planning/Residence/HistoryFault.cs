namespace BtbScheduler.Planning.Residence;

/// <summary>A way in which an animal's records contradict one another, and the rule that mends it.</summary>
internal sealed record HistoryFault(string Name, string Problem, string Mend)
{
    public static HistoryFault NoBirth { get; } =
        new(
            "no_birth",
            "no birth is on record",
            "the animal counts from its arrival, or from the start if it is first seen leaving"
        );

    public static HistoryFault TwoBirths { get; } =
        new("two_births", "an animal is born a second time", "the first birth stands");

    public static HistoryFault LateBirth { get; } =
        new("late_birth", "a birth follows other records", "it is not taken as a birth");

    public static HistoryFault Overlap { get; } =
        new("overlap", "a stay begins before the last has ended", "the later stay has the shared days");

    public static HistoryFault OpenStay { get; } =
        new("open_stay", "a stay with no end is followed by another", "it ends as the next begins");

    public static HistoryFault Gap { get; } =
        new("gap", "days pass between leaving one holding and reaching the next", "the animal is in no herd meanwhile");

    public static HistoryFault OnWithoutOff { get; } =
        new(
            "on_without_off",
            "an animal arrives without having left its last holding",
            "it leaves as it arrives, whatever a later off says"
        );

    public static HistoryFault BrokenChain { get; } =
        new(
            "broken_chain",
            "an animal leaves a holding that it never reached",
            "it is counted at its last known holding until then"
        );

    public static HistoryFault Repeat { get; } =
        new("repeated_move", "an animal moves to where it already is", "that move is left out");

    public static HistoryFault StayAfterDeath { get; } =
        new("stay_after_death", "a stay follows a slaughter or death", "that exit is read as a sale");

    public static HistoryFault MoveAfterDeath { get; } =
        new("move_after_death", "a movement follows a slaughter or death", "that movement is left out");

    public static IReadOnlyList<HistoryFault> All { get; } =
    [
        NoBirth,
        TwoBirths,
        LateBirth,
        Gap,
        Overlap,
        OpenStay,
        OnWithoutOff,
        BrokenChain,
        Repeat,
        StayAfterDeath,
        MoveAfterDeath,
    ];
}
