namespace BtbScheduler.Planning.Contacts;

/// <summary>The moves between all holdings within a period, and each holding's degrees and chains.</summary>
internal sealed class ContactNetwork
{
    private readonly int holdings;
    private readonly DatedMove[] moves;
    private readonly int[] inDegrees;
    private readonly int[] outDegrees;
    private readonly Lazy<int[]> ingoingChains;
    private readonly Lazy<int[]> outgoingChains;

    private ContactNetwork(int holdings, DatedMove[] moves, int[] inDegrees, int[] outDegrees)
    {
        this.holdings = holdings;
        this.moves = moves;
        this.inDegrees = inDegrees;
        this.outDegrees = outDegrees;
        ingoingChains = new(() => ChainCounter.Count(moves, holdings));
        outgoingChains = new(CountOutgoingChains);
    }

    /// <summary>How many pairs of holdings moved cattle, with a pair counted once for each day.</summary>
    public int Moves => moves.Length;

    public static ContactNetwork Of(IContactIndex index, DateRange period)
    {
        List<DatedMove> moves = [];
        int[] inDegrees = new int[index.Count + 1];
        int[] outDegrees = new int[index.Count + 1];

        // For each sender, the last receiver that it was counted for. Receivers are taken one at a time.
        int[] countedFor = new int[index.Count + 1];
        for (int receiver = 1; receiver <= index.Count; receiver++)
        {
            foreach (Contact arrival in index.ArrivalsAt(receiver, period))
            {
                var move = new DatedMove(arrival.Day.DayNumber, arrival.Other, receiver);
                if (!arrival.IsKnownAs(ContactRoles.Sender) || (moves.Count > 0 && moves[^1] == move))
                {
                    continue;
                }

                moves.Add(move);
                if (countedFor[move.From] != receiver)
                {
                    countedFor[move.From] = receiver;
                    inDegrees[receiver]++;
                    outDegrees[move.From]++;
                }
            }
        }

        return new ContactNetwork(index.Count, [.. moves], inDegrees, outDegrees);
    }

    public int InDegree(int holding) => inDegrees[holding];

    public int OutDegree(int holding) => outDegrees[holding];

    public int IngoingChain(int holding) => ingoingChains.Value[holding];

    public int OutgoingChain(int holding) => outgoingChains.Value[holding];

    // With time running backwards and every move turned round, an outgoing chain is an ingoing one.
    private int[] CountOutgoingChains()
    {
        int lastDay = DateOnly.MaxValue.DayNumber;
        DatedMove[] reversed = Array.ConvertAll(moves, move => new DatedMove(lastDay - move.Day, move.To, move.From));
        return ChainCounter.Count(reversed, holdings);
    }
}
