namespace BtbScheduler.Application.Inputs;

/// <summary>Reads the values of an option that is repeated as NAME=VALUE.</summary>
internal static class NamedValues
{
    /// <summary>Applies each pair in turn.</summary>
    /// <param name="flag">The option, for the message if a pair is faulty.</param>
    /// <param name="pairs">Its values.</param>
    /// <param name="start">What the pairs change.</param>
    /// <param name="change">
    /// Takes a name and a value, and throws <see cref="FormatException"/> if either is faulty.
    /// </param>
    public static T Apply<T>(string flag, IEnumerable<string> pairs, T start, Func<T, string, string, T> change)
    {
        T result = start;
        foreach (string pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string value])
            {
                throw new BadInputException($"{flag}: {Wording.Quote(pair)} has no value. Write it as NAME=VALUE.");
            }

            try
            {
                result = change(result, name, value);
            }
            catch (FormatException error)
            {
                throw new BadInputException($"{flag}: {error.Message}", error);
            }
        }

        return result;
    }
}
