namespace BtbScheduler.Tests.Support;

/// <summary>Property tests: the same random cases on every run, and a failure names its seed.</summary>
public static class Seeded
{
    /// <remarks>
    /// A store on a server takes far longer to make, so the suite's second run, there, has the first quarter of them.
    /// </remarks>
    public static void Check(int cases, Action<Random> property)
    {
        for (int seed = 0; seed < (Postgres.Server is null ? cases : (cases + 3) / 4); seed++)
        {
            try
            {
                property(new Random(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"The property fails for seed {seed}.", error);
            }
        }
    }

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] all = [.. items];
        random.Shuffle(all);
        return all;
    }
}
