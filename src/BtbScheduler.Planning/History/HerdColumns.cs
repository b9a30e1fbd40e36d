using BtbScheduler.Core.Names;

namespace BtbScheduler.Planning.History;

/// <summary>Reads a column of the register that the user has named, across many herds.</summary>
internal static class HerdColumns
{
    /// <summary>Returns the values that some herds have in a column, in order.</summary>
    /// <param name="column">The column's name.</param>
    /// <param name="herds">The herds.</param>
    /// <param name="otherNames">What else the user could have named, for the error to suggest.</param>
    /// <exception cref="BadInputException">They have none.</exception>
    public static string[] ValuesOf(string column, IReadOnlyList<Herd> herds, string[] otherNames)
    {
        Require(column, herds, otherNames);
        return
        [
            .. herds
                .Select(herd => herd.Holding.Attribute(column))
                .OfType<string>()
                .Distinct(NameComparer.Instance)
                .Order(StringComparer.OrdinalIgnoreCase),
        ];
    }

    /// <summary>Refuses a column in which no herd has a value, and suggests another name.</summary>
    /// <exception cref="BadInputException">No herd has a value.</exception>
    public static void Require(string column, IReadOnlyList<Herd> herds, string[] otherNames)
    {
        if (herds.Any(herd => herd.Holding.Attribute(column) is not null))
        {
            return;
        }

        string[] names = [.. otherNames.Concat(herds.SelectMany(herd => herd.Holding.Attributes)).Distinct()];
        throw new BadInputException(
            $"no herd has a value for {Wording.Quote(column)}. {Wording.Suggest(column, names)}"
        );
    }
}
