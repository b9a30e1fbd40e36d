using System.Numerics;

namespace BtbScheduler.Planning.Contacts;

/// <summary>A move between two numbered holdings, on a numbered day.</summary>
internal readonly record struct DatedMove(int Day, int From, int To);

/// <summary>Counts every holding's ingoing chain at once.</summary>
/// <remarks>
/// Each holding has a bit for each holding that has reached it. The moves are played in order of date, and each hands
/// the sender's bits to the receiver. A bit for every pair of a nation's holdings would fill the memory, so the moves
/// are played again for each block of origins.
/// </remarks>
internal sealed class ChainCounter
{
    private const int WordsInBlock = 16;
    private const int BitsInWord = 64;
    private const int OriginsInBlock = WordsInBlock * BitsInWord;
    private const int NoMove = -1;

    /// <summary>In order of day, and then of sender.</summary>
    private readonly DatedMove[] moves;

    /// <summary>For each move, the first move that its receiver made on the same day.</summary>
    private readonly int[] onwardMoves;

    private readonly int holdings;

    private ChainCounter(DatedMove[] moves, int[] onwardMoves, int holdings)
    {
        this.moves = moves;
        this.onwardMoves = onwardMoves;
        this.holdings = holdings;
    }

    /// <param name="moves">In any order.</param>
    /// <param name="holdings">The highest number of any holding.</param>
    /// <returns>The size of each holding's ingoing chain, by its number.</returns>
    public static int[] Count(DatedMove[] moves, int holdings)
    {
        DatedMove[] inOrder = [.. moves];
        long[] keys = Array.ConvertAll(moves, move => KeyOf(move.Day, move.From));
        Array.Sort(keys, inOrder);
        int[] onwardMoves = Array.ConvertAll(inOrder, move => FirstIndexOf(keys, KeyOf(move.Day, move.To)));
        var counter = new ChainCounter(inOrder, onwardMoves, holdings);

        int[] chains = new int[holdings + 1];
        int[][] blocks = [.. moves.Select(move => move.From).Distinct().Chunk(OriginsInBlock)];
        Parallel.ForEach(
            blocks,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            localInit: () => new ulong[(holdings + 1) * WordsInBlock],
            (origins, _, bits) =>
            {
                counter.AddChainsFrom(origins, bits, chains);
                return bits;
            },
            localFinally: _ => { }
        );
        return chains;
    }

    private static long KeyOf(int day, int holding) => ((long)day << 32) | (uint)holding;

    private static int FirstIndexOf(long[] sorted, long key)
    {
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            if (sorted[middle] < key)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low < sorted.Length && sorted[low] == key ? low : NoMove;
    }

    private static Span<ulong> BitsOf(int holding, ulong[] bits) => bits.AsSpan(holding * WordsInBlock, WordsInBlock);

    /// <returns>Whether the receiver has gained a bit.</returns>
    private static bool HandOver(DatedMove move, ulong[] bits)
    {
        Vector<ulong> gained = Vector<ulong>.Zero;
        for (int word = 0; word < WordsInBlock; word += Vector<ulong>.Count)
        {
            var ofSender = new Vector<ulong>(bits, (move.From * WordsInBlock) + word);
            var ofReceiver = new Vector<ulong>(bits, (move.To * WordsInBlock) + word);
            gained |= Vector.AndNot(ofSender, ofReceiver);
            (ofSender | ofReceiver).CopyTo(bits, (move.To * WordsInBlock) + word);
        }

        return gained != Vector<ulong>.Zero;
    }

    /// <summary>Adds to each holding's chain those of some origins that reach it.</summary>
    private void AddChainsFrom(int[] origins, ulong[] bits, int[] chains)
    {
        Array.Clear(bits);
        foreach ((int bit, int origin) in origins.Index())
        {
            BitsOf(origin, bits)[bit / BitsInWord] |= 1UL << (bit % BitsInWord);

            // A holding is no part of its own chain.
            Interlocked.Decrement(ref chains[origin]);
        }

        Play(bits);
        for (int holding = 1; holding <= holdings; holding++)
        {
            int reachedFrom = 0;
            foreach (ulong word in BitsOf(holding, bits))
            {
                reachedFrom += BitOperations.PopCount(word);
            }

            Interlocked.Add(ref chains[holding], reachedFrom);
        }
    }

    /// <summary>
    /// Moves of one day may follow each other. So when a holding gains a bit after its own moves of that day have been
    /// played, they are played again before the next day's.
    /// </summary>
    private void Play(ulong[] bits)
    {
        Queue<int> toPlayAgain = new();
        HashSet<int> waiting = [];
        for (int index = 0; index < moves.Length; index++)
        {
            PlayMove(index, playedUpTo: index);
            bool isLastOfDay = index + 1 == moves.Length || moves[index + 1].Day != moves[index].Day;
            while (isLastOfDay && toPlayAgain.TryDequeue(out int first))
            {
                waiting.Remove(first);
                for (int again = first; again <= index && moves[again].From == moves[first].From; again++)
                {
                    PlayMove(again, playedUpTo: index);
                }
            }
        }

        void PlayMove(int index, int playedUpTo)
        {
            int onward = onwardMoves[index];
            if (HandOver(moves[index], bits) && onward != NoMove && onward <= playedUpTo && waiting.Add(onward))
            {
                toPlayAgain.Enqueue(onward);
            }
        }
    }
}
