using BtbScheduler.Core.Names;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Workloads;

/// <summary>The work booked so far in each month, for the whole list and for each team that has a capacity.</summary>
/// <remarks>Months count from 1 for January of the list's year, so that the December before is 0.</remarks>
internal sealed class MonthlyWorkload
{
    /// <summary>
    /// No list has work before the January of the year before, or after the December of the year after.
    /// </summary>
    private const int FirstMonth = -11;
    private const int MonthsKept = 36;

    private readonly int year;
    private readonly Team wholeList;
    private readonly List<(string Column, Dictionary<string, Team> Teams)> columns = [];

    /// <exception cref="BadInputException">No herd has a column that a limit names.</exception>
    public MonthlyWorkload(IEnumerable<CapacityLimit> capacity, HerdPlan[] herds, int year, Action<string> warn)
    {
        CapacityLimit[] limits = [.. capacity.Where(limit => (limit.Year ?? year) == year)];
        if (limits.Length == 0 && capacity.Any())
        {
            warn($"the capacities are all for other years than {year}, so none applies.");
        }

        this.year = year;
        wholeList = new Team(null, null, [.. limits.Where(limit => limit.Column is null)]);
        IEnumerable<CapacityLimit> ofTeams = limits.Where(limit => limit.Column is not null);
        foreach (IGrouping<string, CapacityLimit> column in ofTeams.GroupBy(limit => limit.Column!))
        {
            columns.Add((column.Key, MakeTeams(column, herds, warn)));
        }
    }

    public long CattleIn(int month) => wholeList.Cattle[IndexOf(month)];

    /// <summary>
    /// The greatest share of any capacity that a month would use with one more test. There is room for it up to 1.
    /// </summary>
    public double Strain(HerdPlan herd, TestWindow test, int month) =>
        TeamsOf(herd).Max(team => team.Strain(IndexOf(month), herd.AnimalsIn(test) ?? 0));

    /// <summary>Books a test in its month of work.</summary>
    public void Add(HerdPlan herd, TestWindow test) => Count(herd, test, sign: +1);

    /// <summary>Takes out a test that was booked.</summary>
    public void Remove(HerdPlan herd, TestWindow test) => Count(herd, test, sign: -1);

    /// <summary>Each month of the year, and any other that has work.</summary>
    public MonthOfWork[] Months()
    {
        int[] months =
        [
            .. Enumerable
                .Range(FirstMonth, MonthsKept)
                .Where(month => month is >= 1 and <= 12 || wholeList.Tests[IndexOf(month)] > 0),
        ];
        IEnumerable<Team> teams = columns.SelectMany(column => column.Teams.Values).Prepend(wholeList);
        return [.. teams.SelectMany(team => months.Select(month => team.WorkIn(month, year)))];
    }

    private static int IndexOf(int month) => Math.Clamp(month - FirstMonth, 0, MonthsKept - 1);

    /// <summary>A team for each value of a column that some herd has and that a limit applies to.</summary>
    private static Dictionary<string, Team> MakeTeams(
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
        IEnumerable<string> limited = limits.Select(team => team.Key);
        string[] unknown = [.. limited.Except([.. names, CapacityLimit.EveryTeam], NameComparer.Instance)];
        if (unknown.Length > 0)
        {
            string quoted = Wording.List(unknown.Select(Wording.Quote), "and");
            warn($"no herd has the {column.Key} {quoted}, so that capacity does nothing.");
        }

        int lacking = values.Count(value => value is null);
        if (lacking > 0)
        {
            warn(
                $"{column.Key} is empty for {Wording.Count(lacking, "herd")}, "
                    + "whose tests count against no such capacity."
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

    private void Count(HerdPlan herd, TestWindow test, int sign)
    {
        int index = IndexOf(test.WorkMonthIn(year));
        foreach (Team team in TeamsOf(herd))
        {
            team.Tests[index] += sign;
            team.Cattle[index] += sign * (herd.AnimalsIn(test) ?? 0);
        }
    }

    /// <summary>The whole list, and then each team whose work the herd is.</summary>
    private IEnumerable<Team> TeamsOf(HerdPlan herd)
    {
        yield return wholeList;
        foreach ((string column, Dictionary<string, Team> teams) in columns)
        {
            if (herd.Herd.Holding.Attribute(column) is { } name && teams.TryGetValue(name, out Team? team))
            {
                yield return team;
            }
        }
    }

    /// <summary>One team's work and limits in each month. The whole list is a team with no column or name.</summary>
    private sealed class Team(string? column, string? name, CapacityLimit[] limits)
    {
        private readonly CapacityLimit?[] limitByMonth =
        [
            .. Enumerable.Range(FirstMonth, MonthsKept).Select(month => LimitIn(month, limits)),
        ];

        public int[] Tests { get; } = new int[MonthsKept];

        public long[] Cattle { get; } = new long[MonthsKept];

        public double Strain(int index, int cattle) =>
            Math.Max(
                Share(Tests[index] + 1, limitByMonth[index]?.Tests),
                Share(Cattle[index] + cattle, limitByMonth[index]?.Cattle)
            );

        public MonthOfWork WorkIn(int month, int year)
        {
            int index = IndexOf(month);
            int calendarMonth = TestWindow.CalendarMonth(month);
            return new MonthOfWork(
                column,
                name,
                calendarMonth,
                Tests[index],
                Cattle[index],
                limitByMonth[index]?.Tests,
                limitByMonth[index]?.Cattle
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
