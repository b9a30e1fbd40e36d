namespace BtbScheduler.Tests.Contacts;

/// <summary>Chains by their definition: every run of moves is tried, with no index and no short cut.</summary>
public sealed class PlainChains(IEnumerable<(string From, string To, DateOnly Day)> all, DateOnly first, DateOnly last)
{
    private readonly (string From, string To, DateOnly Day)[] moves =
    [
        .. all.Where(move => first <= move.Day && move.Day <= last).Distinct(),
    ];

    public int InDegree(string holding) =>
        moves.Where(move => move.To == holding).DistinctBy(move => move.From).Count();

    public int OutDegree(string holding) =>
        moves.Where(move => move.From == holding).DistinctBy(move => move.To).Count();

    /// <summary>Each holding of a chain, with its fewest moves and the first day of any move that puts it there.</summary>
    public Dictionary<string, (int Steps, DateOnly First)> Chain(string holding, bool isOut)
    {
        Dictionary<string, (int Steps, DateOnly First)> chain = [];
        List<(string At, DateOnly? Day)> ends = [(holding, null)];
        for (int steps = 1; steps <= moves.Length; steps++)
        {
            ends =
            [
                .. (
                    from end in ends
                    from move in moves
                    where
                        isOut
                            ? move.From == end.At && !(move.Day < end.Day)
                            : move.To == end.At && !(move.Day > end.Day)
                    select (At: isOut ? move.To : move.From, Day: (DateOnly?)move.Day)
                ).Distinct(),
            ];
            foreach ((string at, DateOnly? day) in ends.Where(end => end.At != holding))
            {
                (int fewest, DateOnly earliest) = chain.GetValueOrDefault(at, (steps, day.Value));
                chain[at] = (fewest, day < earliest ? day.Value : earliest);
            }
        }

        return chain;
    }

    /// <summary>Whether cattle could have gone along some holdings in turn, never going back in time.</summary>
    public bool IsInOrder(string[] path)
    {
        DateOnly? day = first;
        foreach ((string from, string to) in path.Zip(path.Skip(1)))
        {
            day = moves
                .Where(move => move.From == from && move.To == to && move.Day >= day)
                .Min(move => (DateOnly?)move.Day);
        }

        return day is not null;
    }
}
