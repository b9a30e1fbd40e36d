namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>The candidates that no other beats on both effort and latent infection, from the least effort.</summary>
internal sealed class ParetoFront<T>
{
    private readonly List<Entry> entries = [];

    public IReadOnlyList<Entry> Entries => entries;

    /// <summary>The best within the limit, or else the nearest to it.</summary>
    public Entry Best(Limit limit)
    {
        if (limit.IsOnEffort)
        {
            return entries.FindLast(entry => limit.Allows(entry.Score)) ?? entries[0];
        }

        return entries.Find(entry => limit.Allows(entry.Score)) ?? entries[^1];
    }

    /// <summary>
    /// Whether no entry beats a score. Asking first saves making a candidate that would be thrown away.
    /// </summary>
    public bool Admits(Score score)
    {
        int count = CountUpTo(score.Effort);
        if (count == 0)
        {
            return true;
        }

        // Of the entries that take no more effort, the last leaves the least latent infection.
        Score rival = entries[count - 1].Score;
        return score.Latent < rival.Latent || score == rival;
    }

    /// <summary>Adds a candidate, and removes those that it beats.</summary>
    /// <param name="score">One that it <see cref="Admits"/>.</param>
    /// <param name="tieBreak">Of candidates with one score, that with the lowest is kept.</param>
    /// <param name="candidate">What has the score.</param>
    public void Add(Score score, double tieBreak, T candidate)
    {
        int at = CountUpTo(score.Effort - 1);
        if (at < entries.Count && entries[at].Score == score && entries[at].TieBreak <= tieBreak)
        {
            return;
        }

        int firstKept = entries.FindIndex(at, entry => entry.Score.Latent < score.Latent);
        if (firstKept < 0)
        {
            firstKept = entries.Count;
        }

        entries.RemoveRange(at, firstKept - at);
        entries.Insert(at, new Entry(score, tieBreak, candidate));
    }

    /// <summary>How many entries take no more than this effort.</summary>
    private int CountUpTo(long effort)
    {
        int low = 0;
        int high = entries.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (entries[middle].Score.Effort <= effort)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    internal sealed record Entry(Score Score, double TieBreak, T Candidate);
}
