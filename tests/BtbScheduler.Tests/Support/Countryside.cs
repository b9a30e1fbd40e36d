using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Tests.Support;

/// <summary>
/// Synthetic herds in parishes, with sizes as skewed as real ones. The column 'level' gives each its interval in
/// months.
/// </summary>
public sealed class Countryside
{
    public const int FirstYear = 2027;

    public static readonly DateOnly Eve = new(FirstYear - 1, 12, 31);

    private static readonly RuleSet ByLevel = RuleText.Parse(
        "name: t\nlook_back: 30 years\nintervals:\n"
            + string.Concat(
                ((int[])[6, 12, 24, 36]).Select(months => $"  - {{when: level == {months}, every: {months} months}}\n")
            )
            + "  - {every: 4 years}"
    );

    public Countryside(Random random, int parishes, int mostHerds, params int[] intervals)
    {
        Register =
        [
            .. from parish in Enumerable.Range(1, parishes)
            from holding in Enumerable.Range(1, random.Next(1, mostHerds + 1))
            select new Holding(new HoldingId($"{66 + (parish % 3)}/{parish:000}/{holding:0000}"))
            {
                Columns = new Dictionary<string, string>
                {
                    ["level"] = $"{random.Pick(intervals)}",
                    ["vet"] = $"V{parish % 2}",
                },
            },
        ];
        Sizes =
        [
            .. Register.Select(herd =>
                (herd.Id, new HerdYear(FirstYear - 1, (int)Math.Pow(600, random.NextDouble()), 0))
            ),
        ];
    }

    public List<Holding> Register { get; }

    public List<(HoldingId, HerdYear)> Sizes { get; }

    public List<(HoldingId Herd, HerdTest Test)> Tests { get; } = [];

    public static int Interval(Holding herd) => int.Parse(herd.Columns["level"], provider: null);

    /// <summary>Gives a share of the herds a test within their last interval.</summary>
    public Countryside Tested(Random random, double share)
    {
        Tests.AddRange(
            Register
                .Where(_ => random.NextDouble() < share)
                .Select(herd => (herd.Id, new HerdTest(Eve.AddDays(-random.Next(Interval(herd) * 30)))))
        );
        return this;
    }

    public Edition Plan(int year, DateOnly asOf, ListSettings settings = null, Action<string> warn = null) =>
        TestList
            .Make(
                new Population(
                    new()
                    {
                        Register = Register,
                        HerdYears = Sizes,
                        Tests = Tests,
                    }
                ),
                ByLevel,
                new PlanYear(year, asOf),
                settings ?? new(),
                warn ?? (_ => { })
            )
            .Draft;

    public void Test(ListedHerd herd, DateOnly day) => Tests.Add((new HoldingId(herd.HerdId), new HerdTest(day)));
}
