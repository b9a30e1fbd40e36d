namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Some trials that have the same terms. An intercept is a term that is always 1.</summary>
/// <param name="Terms">Their values.</param>
/// <param name="Trials">How many there are.</param>
/// <param name="Events">How many had the outcome.</param>
/// <param name="Group">From 0, for a random intercept.</param>
public sealed record Observation(double[] Terms, int Trials, int Events, int Group = 0)
{
    /// <summary>The log-likelihood of the trials at some log odds.</summary>
    internal double LogLikelihood(double logOdds)
    {
        // This is log(1 + exp(logOdds)), in a form that cannot overflow.
        double logOfOnePlusOdds = Math.Max(0, logOdds) + double.LogP1(Math.Exp(-Math.Abs(logOdds)));
        return (Events * logOdds) - (Trials * logOfOnePlusOdds);
    }

    /// <summary>The sum of each term times its coefficient.</summary>
    internal static double Dot(ReadOnlySpan<double> terms, ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        for (int term = 0; term < terms.Length; term++)
        {
            sum += terms[term] * coefficients[term];
        }

        return sum;
    }
}
