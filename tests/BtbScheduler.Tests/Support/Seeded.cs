namespace BtbScheduler.Tests.Support;

/// <summary>Property tests: the same random cases on every run, and a failure names its seed.</summary>
public static class Seeded
{
    public static void Check(int cases, Action<Random> property)
    {
        for (int seed = 0; seed < cases; seed++)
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
