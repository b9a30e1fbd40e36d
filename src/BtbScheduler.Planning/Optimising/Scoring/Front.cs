namespace BtbScheduler.Planning.Optimising;

/// <summary>The candidates that no other beats on both effort and latent infection, from the least effort.</summary>
internal sealed class Front<T>
{
    private readonly List<Entry> entries = [];

    public IReadOnlyList<Entry> Entries => entries;

    /// <summary>The best within the limit, or else the nearest to it.</summary>
    public Entry Best(Limit limit) =>
        limit.IsOnEffort
            ? entries.FindLast(entry => limit.Allows(entry.Score)) ?? entries[0]
            : entries.Find(entry => limit.Allows(entry.Score)) ?? entries[^1];

    /// <summary>Whether none is better. Asking first saves making a candidate that would be thrown away.</summary>
    public bool Admits(Score score) =>
        UpTo(score.Effort) is var count
        && (count == 0 || entries[count - 1].Score is var rival && (score.Latent < rival.Latent || score == rival));

    /// <param name="score">One that it <see cref="Admits"/>.</param>
    /// <param name="oddity">Of candidates with one score, the least odd is kept.</param>
    /// <param name="candidate">What has the score.</param>
    public void Add(Score score, double oddity, T candidate)
    {
        int at = UpTo(score.Effort - 1);
        if (at < entries.Count && entries[at].Score == score && entries[at].Oddity <= oddity)
        {
            return;
        }

        int kept = entries.FindIndex(at, entry => entry.Score.Latent < score.Latent);
        entries.RemoveRange(at, (kept < 0 ? entries.Count : kept) - at);
        entries.Insert(at, new Entry(score, oddity, candidate));
    }

    /// <summary>How many entries take no more than this effort.</summary>
    private int UpTo(long effort)
    {
        (int low, int high) = (0, entries.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = entries[middle].Score.Effort <= effort ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    internal sealed record Entry(Score Score, double Oddity, T Candidate);
}
