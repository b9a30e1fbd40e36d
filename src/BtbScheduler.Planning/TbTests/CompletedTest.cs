using BtbScheduler.Planning.History;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.TbTests;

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

    /// <summary>Its rows, in order of date.</summary>
    public IReadOnlyList<HerdTest> Parts => parts;

    public DateOnly FirstDay => parts[0].Date;

    /// <summary>The day of its last part.</summary>
    public DateOnly Date => parts[^1].Date;

    /// <summary>How many animals were tested; null if any part does not say.</summary>
    public long? Animals => AnimalsFrom(FirstDay);

    /// <summary>Whether its type is meant to cover the herd, however many it reached.</summary>
    public bool CoversHerd => type?.Covers == TestCover.Herd;

    /// <summary>Whether it is meant to cover the herd, and reached the share of it that its type needs.</summary>
    public bool IsHerdTest => IsHerdTestFrom(FirstDay);

    /// <summary>Whether every part has a result, and none has a reactor or an inconclusive animal.</summary>
    public bool IsClear =>
        Array.TrueForAll(parts, part => part.Reactors == 0 && !part.OpensIncident) && Inconclusive == 0;

    public int Inconclusive
    {
        get
        {
            int total = 0;
            foreach (HerdTest part in parts)
            {
                total = checked(total + (part.Inconclusive ?? 0));
            }

            return total;
        }
    }

    /// <summary>The share of the herd that was tested; null where its animals or the herd's size are unknown.</summary>
    public double? ShareTested =>
        Animals > 0 && herdSize > 0 ? Math.Min(1, (double)Animals.Value / herdSize.Value) : null;

    /// <summary>A herd's tests as they were known at the end of a day, in order of date.</summary>
    public static CompletedTest[] Of(ITestedHerd herd, DateOnly asOf)
    {
        CompletedTest[] all = herd.AllTests;
        if (all.Length == 0 || all[^1].Date <= asOf)
        {
            return all;
        }

        // A test that was under way on that day was not yet what it became.
        bool isOneUnderWay = Array.Exists(all, test => test.FirstDay <= asOf && test.Date > asOf);
        return isOneUnderWay ? FromRows(herd, asOf) : Array.FindAll(all, test => test.Date <= asOf);
    }

    /// <summary>Puts a herd's rows up to a day together as whole tests, in order of date.</summary>
    public static CompletedTest[] FromRows(ITestedHerd herd, DateOnly asOf)
    {
        HerdTest[] rows = herd.Tests;
        TestTypes types = herd.TestTypes;
        List<CompletedTest> tests = new(rows.Length);
        foreach (HerdTest row in rows)
        {
            if (row.Date > asOf)
            {
                break;
            }

            CompletedTest? test = FindTestContinuedBy(row, tests, types);
            if (test is null)
            {
                test = new CompletedTest(row, types.Find(row.Type));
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

    /// <summary>Whether it may have been of some cattle. Records name no animals, so this goes by its type.</summary>
    public bool MayBeOf(TestedCattle wanted)
    {
        TestedCattle tested = type?.Cattle ?? TestedCattle.Any;
        return tested != TestedCattle.None
            && (tested == wanted || tested == TestedCattle.Any || wanted == TestedCattle.Any);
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

    /// <summary>Finds the test that a row is a further part of; null if the row begins a new one.</summary>
    private static CompletedTest? FindTestContinuedBy(HerdTest row, List<CompletedTest> tests, TestTypes types)
    {
        for (int index = tests.Count - 1; index >= 0; index--)
        {
            if (row.Date > tests[index].FirstDay.AddDays(DaysToComplete))
            {
                break;
            }

            if (types.CodeOf(tests[index].parts[0].Type) == types.CodeOf(row.Type))
            {
                return tests[index];
            }
        }

        return null;
    }

    private static int? Greater(int? one, int? other) => one is null || other > one ? other : one;

    /// <summary>Makes one row of two for the same animals, with the worse of their results.</summary>
    private static HerdTest Merge(HerdTest earlier, HerdTest later)
    {
        HerdTest worse = later.IsPositive || !earlier.OpensIncident ? later : earlier;
        bool bothOpenIncident = earlier.OpensIncident && later.OpensIncident;
        return worse with
        {
            Reactors = Greater(earlier.Reactors, later.Reactors),
            Confirmed = bothOpenIncident ? Greater(earlier.Confirmed, later.Confirmed) : worse.Confirmed,
            Inconclusive = Greater(earlier.Inconclusive, later.Inconclusive),
        };
    }

    // A row that is sent again, with its result filled in, is the same animals and not as many more.
    private void Add(HerdTest row)
    {
        HerdTest last = parts[^1];
        bool isSentAgain = last.Date == row.Date && last.Animals == row.Animals;
        if (isSentAgain)
        {
            parts[^1] = Merge(last, row);
        }
        else
        {
            parts = [.. parts, row];
        }
    }

    /// <summary>Counts the animals of the parts of a day and later; null if any of those parts does not say.</summary>
    private long? AnimalsFrom(DateOnly day)
    {
        long total = 0;
        foreach (HerdTest part in parts)
        {
            if (part.Date < day)
            {
                continue;
            }

            if (part.Animals is not { } animals)
            {
                return null;
            }

            total += animals;
        }

        return total;
    }
}
