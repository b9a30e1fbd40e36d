using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Application.Calculators;

/// <summary>One herd test on record. A count is null where the records do not give it.</summary>
internal sealed record RecordedReactors(string HerdId, DateOnly Date, int? Tested, int? Reactors, int? Confirmed);

/// <summary>
/// Finds the test whose reactors a vet would ask about: a herd's last with a reactor, or else its last.
/// </summary>
internal static class FindReactors
{
    public static RecordedReactors Run(StoreContext context, string herdId, DateOnly asOf)
    {
        Herd herd = context.Population.Find(herdId);
        HerdTest[] tests = [.. herd.TestsUpTo(asOf).Where(test => test.Reactors is not null)];
        if (tests.Length == 0)
        {
            throw new BadInputException(
                $"{herd.Id} has no test with a count of reactors. Import one, or give --size and --reactors."
            );
        }

        HerdTest chosen = tests.LastOrDefault(test => test.Reactors > 0) ?? tests[^1];
        int? tested = chosen.Animals > 0 ? chosen.Animals : herd.SizeAt(chosen.Date);
        return new RecordedReactors(herd.Id.Text, chosen.Date, tested, chosen.Reactors, chosen.Confirmed);
    }
}
