using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;

namespace BtbScheduler.Application.Calculators;

/// <summary>The counts of one herd test. Each is null where it is not known.</summary>
internal sealed record ReactorCounts(long? Tested, long? Reactors, long? Confirmed);

/// <summary>One herd test on record.</summary>
internal sealed record RecordedReactors(string HerdId, DateOnly Date, ReactorCounts Counts)
{
    /// <summary>Its type as the records give it; null if they give none.</summary>
    public string? Type { get; init; }

    /// <summary>Whether that type names the gamma-interferon test, whose specificity is far lower.</summary>
    public bool IsBloodTest =>
        ((string[])["gamma", "ifn", "interferon"]).Any(word =>
            Type?.Contains(word, StringComparison.OrdinalIgnoreCase) == true
        );
}

/// <summary>
/// Finds the test whose reactors a vet would ask about: a herd's last with a reactor, or else its last.
/// </summary>
internal static class FindReactors
{
    /// <param name="context">The store.</param>
    /// <param name="herdId">The herd.</param>
    /// <param name="asOf">No later test is looked at.</param>
    /// <param name="typed">The user's own counts, which stand in place of those on record.</param>
    /// <exception cref="BadInputException">Neither gives the animals tested, or the reactors.</exception>
    public static RecordedReactors Run(StoreContext context, string herdId, DateOnly asOf, ReactorCounts typed)
    {
        Herd herd = context.Population.Find(herdId);
        IReadOnlyList<TestTotals> tests = TestTotals.Of(herd, asOf);
        if (tests.Count == 0)
        {
            throw new BadInputException(
                $"{herd.Id} has no test with a count of reactors. Import one, or give --size and --reactors."
            );
        }

        TestTotals chosen = tests.LastOrDefault(test => test.IsPositive) ?? tests[^1];
        long reactors = typed.Reactors
            ?? chosen.Reactors
            ?? throw new BadInputException(
                $"the records do not say how many reacted in {herd.Id} on {chosen.Date:O}. "
                    + "Give --reactors, or an earlier --as-of."
            );
        long tested = typed.Tested ?? AnimalsTested(herd, chosen, context.Warn);
        long? confirmed = typed.Confirmed ?? ConfirmedAmong(reactors, chosen);
        WarnOfOtherResults(tests, chosen, context.Warn);
        if (confirmed is null or 0)
        {
            WarnOfConfirmedIncident(herd, chosen, asOf, context.Warn);
        }

        return new RecordedReactors(herd.Id.Text, chosen.Date, new ReactorCounts(tested, reactors, confirmed))
        {
            Type = chosen.Type,
        };
    }

    private static long AnimalsTested(Herd herd, TestTotals test, Action<string> warn)
    {
        if (test.Animals is > 0)
        {
            return test.Animals.Value;
        }

        // The herd's size says nothing of a test of some animals, such as those about to be sold.
        string problem = $"the records do not say how many were tested on {test.Date:O}";
        if (!test.CoversHerd || herd.SizeAt(test.Date) is not (int size and > 0))
        {
            throw new BadInputException($"{problem}. Give --size.");
        }

        warn($"{problem}, so the herd's size, {size:N0}, is used. Give --size if fewer were.");
        return size;
    }

    /// <summary>A record that none was confirmed does not speak for reactors that it does not have.</summary>
    private static long? ConfirmedAmong(long reactors, TestTotals test) =>
        test.Confirmed == 0 && reactors > test.Reactors ? null : test.Confirmed;

    private static void WarnOfOtherResults(IReadOnlyList<TestTotals> tests, TestTotals chosen, Action<string> warn)
    {
        // An earlier blank matters only where the answer would say that the herd has had no reactor.
        string[] blankDays =
        [
            .. tests
                .Where(test => test.Reactors is null && test != chosen)
                .Where(test => test.Date >= chosen.Date || !chosen.IsPositive)
                .Select(test => $"{test.Date:O}"),
        ];
        if (blankDays.Length > 0)
        {
            warn(
                $"the records give no count of reactors for {Wording.Some(blankDays)}, "
                    + $"so this answer is for the test of {chosen.Date:O} alone."
            );
        }

        if (chosen.Inconclusive > 0)
        {
            warn(
                $"that test also had {Wording.Count(chosen.Inconclusive, "inconclusive result")}, which this ignores."
            );
        }
    }

    /// <summary>A lesion, another test or the authority's own record may confirm what this test does not.</summary>
    private static void WarnOfConfirmedIncident(Herd herd, TestTotals test, DateOnly asOf, Action<string> warn)
    {
        IReadOnlyList<Incident> incidents = TbHistory.IncidentsOf(herd, asOf);
        Incident? confirmed = incidents.LastOrDefault(incident =>
            incident.IsConfirmed && (incident.End is null || incident.End > test.Date)
        );

        // An incident counts as confirmed while a reactor's result is awaited, so that alone is no news.
        bool restsOnThisTest = test is { IsPositive: true, Confirmed: null } && confirmed?.FoundBy != FoundBy.Slaughter;
        if (confirmed is not null && !restsOnThisTest)
        {
            warn(
                $"{herd.Id} has an incident from {confirmed.Start:O} that counts as confirmed, "
                    + "and this answer is for one test alone. 'btb incidents' shows it."
            );
        }
    }
}
