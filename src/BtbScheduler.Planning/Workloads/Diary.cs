using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Workloads;

/// <summary>The work booked so far in each month, for the whole list and for each team that has a capacity.</summary>
/// <remarks>Months count from 1 for January of the list's year, so that the December before is 0.</remarks>
internal sealed class Diary
{
    /// <summary>No list has work before the January of the year before, or after the December of the year after.</summary>
    private const int FirstMonth = -11,
        MonthsKept = 36;

    private readonly int year;
    private readonly Team whole;
    private readonly List<(string Column, Dictionary<string, Team> Teams)> columns = [];

    /// <exception cref="BadInputException">No herd has a column that a limit names.</exception>
    public Diary(IEnumerable<CapacityLimit> capacity, HerdPlan[] herds, int year, Action<string> warn)
    {
        CapacityLimit[] limits = [.. capacity.Where(limit => (limit.Year ?? year) == year)];
        if (limits.Length == 0 && capacity.Any())
        {
            warn($"the capacities are all for other years than {year}, so none applies.");
        }

        this.year = year;
        whole = new Team(null, null, [.. limits.Where(limit => limit.Column is null)]);
        foreach (
            IGrouping<string, CapacityLimit> column in limits
                .Where(limit => limit.Column is not null)
                .GroupBy(limit => limit.Column!)
        )
        {
            columns.Add((column.Key, TeamsOf(column, herds, warn)));
        }
    }

    public long CattleIn(int month) => whole.Cattle[Place(month)];

    /// <summary>The greatest share of any capacity that a month would use with one more test. There is room for it up to 1.</summary>
    public double Strain(HerdPlan herd, TestWindow test, int month) =>
        TeamsOf(herd).Max(team => team.Strain(Place(month), herd.AnimalsIn(test) ?? 0));

    /// <param name="herd">Whose test it is.</param>
    /// <param name="test">It is entered in its month of work.</param>
    /// <param name="tests">1 to book it, and -1 to take it out.</param>
    public void Enter(HerdPlan herd, TestWindow test, int tests)
    {
        int place = Place(test.MonthOf(year));
        foreach (Team team in TeamsOf(herd))
        {
            team.Tests[place] += tests;
            team.Cattle[place] += tests * (herd.AnimalsIn(test) ?? 0);
        }
    }

    /// <summary>Each month of the year, and any other that has work.</summary>
    public MonthOfWork[] Months()
    {
        int[] months =
        [
            .. Enumerable
                .Range(FirstMonth, MonthsKept)
                .Where(month => month is >= 1 and <= 12 || whole.Tests[Place(month)] > 0),
        ];
        IEnumerable<Team> teams = columns.SelectMany(column => column.Teams.Values).Prepend(whole);
        return [.. teams.SelectMany(team => months.Select(month => team.In(month, year)))];
    }

    private static int Place(int month) => Math.Clamp(month - FirstMonth, 0, MonthsKept - 1);

    private static Dictionary<string, Team> TeamsOf(
        IGrouping<string, CapacityLimit> column,
        HerdPlan[] herds,
        Action<string> warn
    )
    {
        string?[] values = Array.ConvertAll(herds, herd => herd.Herd.Holding.Attribute(column.Key));
        string[] names = [.. values.OfType<string>().Distinct(NameComparer.Instance).Order(StringComparer.Ordinal)];
        if (names.Length == 0)
        {
            throw new BadInputException(
                $"capacities are given by {Wording.Quote(column.Key)}, which no herd has. "
                    + "Import a register with that column, or rename it."
            );
        }

        ILookup<string, CapacityLimit> limits = column.ToLookup(limit => limit.Team!, NameComparer.Instance);
        if (
            limits.Select(team => team.Key).Except([.. names, CapacityLimit.EveryTeam], NameComparer.Instance).ToArray()
            is [_, ..] strays
        )
        {
            warn(
                $"no herd has the {column.Key} {Wording.List(strays.Select(Wording.Quote), "and")}, so that capacity does nothing."
            );
        }

        if (values.Count(value => value is null) is var lacking and > 0)
        {
            warn(
                $"{column.Key} is empty for {Wording.Count(lacking, "herd")}, whose tests count against no such capacity."
            );
        }

        return names
            .Where(name => limits.Contains(name) || limits.Contains(CapacityLimit.EveryTeam))
            .ToDictionary(
                name => name,
                name => new Team(column.Key, name, [.. limits[name], .. limits[CapacityLimit.EveryTeam]]),
                NameComparer.Instance
            );
    }

    private IEnumerable<Team> TeamsOf(HerdPlan herd) =>
        columns
            .Select(column =>
                herd.Herd.Holding.Attribute(column.Column) is { } name ? column.Teams.GetValueOrDefault(name) : null
            )
            .OfType<Team>()
            .Prepend(whole);

    private sealed class Team(string? column, string? name, CapacityLimit[] limits)
    {
        private readonly CapacityLimit?[] byPlace =
        [
            .. Enumerable.Range(FirstMonth, MonthsKept).Select(month => LimitIn(month, limits)),
        ];

        public int[] Tests { get; } = new int[MonthsKept];

        public long[] Cattle { get; } = new long[MonthsKept];

        public double Strain(int place, int cattle) =>
            Math.Max(
                Share(Tests[place] + 1, byPlace[place]?.Tests),
                Share(Cattle[place] + cattle, byPlace[place]?.Cattle)
            );

        public MonthOfWork In(int month, int year)
        {
            int place = Place(month);
            int calendarMonth = TestWindow.CalendarMonth(month);
            return new MonthOfWork(
                column,
                name,
                calendarMonth,
                Tests[place],
                Cattle[place],
                byPlace[place]?.Tests,
                byPlace[place]?.Cattle
            )
            {
                Year = month == calendarMonth ? null : year + ((month - calendarMonth) / 12),
            };
        }

        // The most specific limit stands. One that names the list's year says nothing of the months outside it.
        private static CapacityLimit? LimitIn(int month, CapacityLimit[] limits) =>
            limits
                .Where(limit => limit.Month is null || limit.Month == TestWindow.CalendarMonth(month))
                .Where(limit => limit.Year is null || month is >= 1 and <= 12)
                .MaxBy(limit =>
                    (limit.Month is not null, limit.Team != CapacityLimit.EveryTeam, limit.Year is not null)
                );

        private static double Share(long work, int? most) => work == 0 || most is null ? 0 : (double)work / most.Value;
    }
}
