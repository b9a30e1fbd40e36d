using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>Counts what the herd years of a fit lack, and says so.</summary>
internal sealed class MissingValues(Predictor[] predictors)
{
    /// <summary>For each term that reads earlier years, how many herd years of each year have no value.</summary>
    private readonly Dictionary<Predictor, SortedDictionary<int, int>> lackingEarlierYears = [];

    private int herdYears;
    private int lackingInRegister;
    private int unknownImports;

    /// <summary>Takes note of a herd year, and says whether it has all that the fit needs.</summary>
    /// <param name="year">The herd year.</param>
    /// <param name="values">The value of each predictor, with NaN for none.</param>
    /// <param name="hasGroup">Whether the herd has a value in the grouping column.</param>
    public bool Admit(HerdYear year, ReadOnlySpan<double> values, bool hasGroup)
    {
        herdYears++;
        bool registerLacks = !hasGroup;
        bool pastLacks = false;
        for (int term = 0; term < predictors.Length; term++)
        {
            if (!double.IsNaN(values[term]))
            {
                continue;
            }

            if (predictors[term].NeedsOfEarlierYears is null)
            {
                registerLacks = true;
            }
            else
            {
                pastLacks = true;
                CountLackOfEarlierYears(predictors[term], year.Year);
            }
        }

        if (registerLacks)
        {
            lackingInRegister++;
        }

        bool isComplete = !registerLacks && !pastLacks;
        if (isComplete && year.HadHighRiskImport is null)
        {
            unknownImports++;
        }

        return isComplete;
    }

    /// <exception cref="BadInputException">A term that reads earlier years has no value in any herd year.</exception>
    public void RequireEarlierYears(YearRange years)
    {
        foreach ((Predictor predictor, SortedDictionary<int, int> byYear) in lackingEarlierYears)
        {
            if (byYear.Values.Sum() == herdYears)
            {
                throw new BadInputException(
                    $"{predictor.Name} has no value in any herd year of {years}. "
                        + $"It needs {predictor.NeedsOfEarlierYears}, for both of the two years before. "
                        + "Import those, choose later years, or leave the term out."
                );
            }
        }
    }

    public void Report(Action<string> warn)
    {
        if (lackingInRegister > 0)
        {
            string count = Wording.Count(lackingInRegister, "herd year");
            warn($"the fit leaves out {count} for which the register lacks a term or the group.");
        }

        foreach ((Predictor predictor, SortedDictionary<int, int> byYear) in lackingEarlierYears)
        {
            string count = Wording.Count(byYear.Values.Sum(), "herd year");
            warn(
                $"the fit leaves out {count} of {YearRange.Describe(byYear.Keys)} with no value for {predictor.Name}. "
                    + $"It needs {predictor.NeedsOfEarlierYears}, for both of the two years before."
            );
        }

        if (unknownImports > 0 && Array.Exists(predictors, predictor => predictor.Name == RiskTerms.HighRiskImport))
        {
            string count = Wording.Count(unknownImports, "herd year");
            warn($"high-risk imports are unknown in {count}, and the fit counts them as none.");
        }
    }

    private void CountLackOfEarlierYears(Predictor predictor, int year)
    {
        if (!lackingEarlierYears.TryGetValue(predictor, out SortedDictionary<int, int>? byYear))
        {
            byYear = [];
            lackingEarlierYears[predictor] = byYear;
        }

        byYear[year] = byYear.GetValueOrDefault(year) + 1;
    }
}
