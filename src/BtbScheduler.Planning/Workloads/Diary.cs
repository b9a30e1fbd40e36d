using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Workloads;

/// <summary>The work booked so far in each month, for the whole list and for each team that has a capacity.</summary>
internal sealed class Diary
{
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

        whole = new Team(null, null, [.. limits.Where(limit => limit.Column is null)]);
        foreach (IGrouping<string, CapacityLimit> column in limits.Where(limit => limit.Column is not null).GroupBy(limit => limit.Column!))
        {
            columns.Add((column.Key, TeamsOf(column, herds, warn)));
        }
    }

    public long CattleIn(int month) => whole.Cattle[month];

    /// <summary>The greatest share of any capacity that a month would use with one more test. There is room for it up to 1.</summary>
    public double Strain(HerdPlan herd, int month) => TeamsOf(herd).Max(team => team.Strain(month, herd.Animals ?? 0));

    /// <param name="herd">Whose test it is.</param>
    /// <param name="month">From 1 to 12.</param>
    /// <param name="tests">1 to book it, and -1 to take it out.</param>
    public void Enter(HerdPlan herd, int month, int tests)
    {
        foreach (Team team in TeamsOf(herd))
        {
            team.Tests[month] += tests;
            team.Cattle[month] += tests * (herd.Animals ?? 0);
        }
    }

    public MonthOfWork[] Months() =>
        [.. columns.SelectMany(column => column.Teams.Values).Prepend(whole).SelectMany(team => Enumerable.Range(1, 12).Select(team.In))];

    private static Dictionary<string, Team> TeamsOf(IGrouping<string, CapacityLimit> column, HerdPlan[] herds, Action<string> warn)
    {
        string?[] values = Array.ConvertAll(herds, herd => herd.Herd.Holding.Attribute(column.Key));
        string[] names = [.. values.OfType<string>().Distinct(AreaNames.Comparer).Order(StringComparer.Ordinal)];
        if (names.Length == 0)
        {
            throw new BadInputException(
                $"capacities are given by {Wording.Quote(column.Key)}, which no herd has. "
                + "Import a register with that column, or rename it.");
        }

        ILookup<string, CapacityLimit> limits = column.ToLookup(limit => limit.Team!, AreaNames.Comparer);
        if (limits.Select(team => team.Key).Except([.. names, CapacityLimit.EveryTeam], AreaNames.Comparer).ToArray() is [_, ..] strays)
        {
            warn($"no herd has the {column.Key} {Wording.Some([.. strays.Select(Wording.Quote)])}, so that capacity does nothing.");
        }

        if (values.Count(value => value is null) is var lacking and > 0)
        {
            warn($"{column.Key} is empty for {Wording.Count(lacking, "herd")}, whose tests count against no such capacity.");
        }

        return names.Where(name => limits.Contains(name) || limits.Contains(CapacityLimit.EveryTeam)).ToDictionary(
            name => name, name => new Team(column.Key, name, [.. limits[name], .. limits[CapacityLimit.EveryTeam]]), AreaNames.Comparer);
    }

    private IEnumerable<Team> TeamsOf(HerdPlan herd) => columns
        .Select(column => herd.Herd.Holding.Attribute(column.Column) is { } name ? column.Teams.GetValueOrDefault(name) : null)
        .OfType<Team>()
        .Prepend(whole);

    private sealed class Team(string? column, string? name, CapacityLimit[] limits)
    {
        // The most specific limit stands. Months count from 1.
        private readonly CapacityLimit?[] byMonth =
        [
            .. Enumerable.Range(0, 13).Select(month => limits.Where(limit => (limit.Month ?? month) == month)
                .MaxBy(limit => (limit.Month is not null, limit.Team != CapacityLimit.EveryTeam, limit.Year is not null))),
        ];

        public int[] Tests { get; } = new int[13];

        public long[] Cattle { get; } = new long[13];

        public double Strain(int month, int cattle) =>
            Math.Max(Share(Tests[month] + 1, byMonth[month]?.Tests), Share(Cattle[month] + cattle, byMonth[month]?.Cattle));

        public MonthOfWork In(int month) =>
            new(column, name, month, Tests[month], Cattle[month], byMonth[month]?.Tests, byMonth[month]?.Cattle);

        private static double Share(long work, int? most) => work == 0 || most is null ? 0 : (double)work / most.Value;
    }
}
