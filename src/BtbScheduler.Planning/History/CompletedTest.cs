using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.History;

/// <summary>One test as it was carried out: a single row of the records, or several if it was done in parts.</summary>
internal sealed class CompletedTest
{
    /// <summary>Rows of one type within this many days of the first are parts of one test.</summary>
    private const int DaysToComplete = 30;

    /// <summary>Keeps exactly a tenth of a herd from falling short by rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly TestType? type;
    private HerdTest[] parts;
    private int? herdSize;

    private CompletedTest(HerdTest first, TestType? type)
    {
        parts = [first];
        this.type = type;
    }

    /// <summary>In order of date.</summary>
    public IReadOnlyList<HerdTest> Parts => parts;

    public DateOnly FirstDay => parts[0].Date;

    /// <summary>The day of its last part.</summary>
    public DateOnly Date => parts[^1].Date;

    /// <summary>Null if any part does not say.</summary>
    public long? Animals => AnimalsFrom(FirstDay);

    /// <summary>Whether its type is meant to cover the herd, however many it reached.</summary>
    public bool CoversHerd => type?.Covers == TestCover.Herd;

    public bool IsHerdTest => IsHerdTestFrom(FirstDay);

    /// <summary>Every part has a result, and none has a reactor or an inconclusive animal.</summary>
    public bool IsClear =>
        Array.TrueForAll(parts, part => part.Reactors == 0 && !part.OpensIncident) && Inconclusive == 0;

    public int Inconclusive => parts is [var only] ? only.Inconclusive ?? 0 : parts.Sum(part => part.Inconclusive ?? 0);

    /// <summary>Null where its animals or the herd's size are unknown.</summary>
    public double? ShareTested =>
        Animals > 0 && herdSize > 0 ? Math.Min(1, (double)Animals.Value / herdSize.Value) : null;

    /// <summary>A herd's tests as they were known at the end of a day, in order of date.</summary>
    public static CompletedTest[] Of(Herd herd, DateOnly asOf)
    {
        CompletedTest[] all = herd.AllTests;
        if (all is [] || all[^1].Date <= asOf)
        {
            return all;
        }

        // A test that was under way on that day was not yet what it became.
        bool isOneUnderWay = Array.Exists(all, test => test.FirstDay <= asOf && test.Date > asOf);
        return isOneUnderWay ? FromRows(herd, asOf) : Array.FindAll(all, test => test.Date <= asOf);
    }

    /// <summary>The same, worked out from the herd's rows.</summary>
    public static CompletedTest[] FromRows(Herd herd, DateOnly asOf)
    {
        List<CompletedTest> tests = new(herd.Tests.Length);
        for (int index = 0; index < herd.Tests.Length && herd.Tests[index].Date <= asOf; index++)
        {
            HerdTest row = herd.Tests[index];
            CompletedTest? test = BegunBefore(row, tests, herd.TestTypes);
            if (test is null)
            {
                test = new CompletedTest(row, herd.TestTypes.Find(row.Type));
                tests.Add(test);
            }
            else
            {
                test.Add(row);
            }

            test.herdSize = row.Animals is null ? null : herd.SizeAt(row.Date);
        }

        bool hasParts = tests.Exists(test => test.parts.Length > 1);
        return hasParts ? [.. tests.OrderBy(test => test.Date)] : [.. tests];
    }

    /// <summary>Whether its parts of a day and later make a herd test by themselves.</summary>
    public bool IsHerdTestFrom(DateOnly day)
    {
        if (!CoversHerd || Date < day)
        {
            return false;
        }

        long? animals = AnimalsFrom(day);
        if (animals is null)
        {
            return true;
        }

        return animals > 0 && animals + Rounding >= type!.ShareNeeded * (herdSize ?? 0);
    }

    private static CompletedTest? BegunBefore(HerdTest row, List<CompletedTest> tests, TestTypes types)
    {
        for (
            int index = tests.Count - 1;
            index >= 0 && row.Date <= tests[index].FirstDay.AddDays(DaysToComplete);
            index--
        )
        {
            if (types.CodeOf(tests[index].parts[0].Type) == types.CodeOf(row.Type))
            {
                return tests[index];
            }
        }

        return null;
    }

    private static int? Greater(int? one, int? other) => one is null || other > one ? other : one;

    // A row that is sent again, with its result filled in, is the same animals and not as many more.
    private void Add(HerdTest row)
    {
        HerdTest last = parts[^1];
        if (last.Date != row.Date || last.Animals != row.Animals)
        {
            parts = [.. parts, row];
            return;
        }

        HerdTest worse = row.IsPositive || !last.OpensIncident ? row : last;
        parts[^1] = worse with
        {
            Reactors = Greater(last.Reactors, row.Reactors),
            Confirmed =
                last.OpensIncident && row.OpensIncident ? Greater(last.Confirmed, row.Confirmed) : worse.Confirmed,
            Inconclusive = Greater(last.Inconclusive, row.Inconclusive),
        };
    }

    private long? AnimalsFrom(DateOnly day)
    {
        long? total = 0;
        foreach (HerdTest part in parts)
        {
            total += part.Date >= day ? part.Animals : 0;
        }

        return total;
    }
}
