using System.Text.RegularExpressions;
using BtbScheduler.Core.Names;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>One comparison that a discovered rule set may have, and each herd's answer.</summary>
/// <param name="Name">The name of its rule.</param>
/// <param name="When">Its condition, in the rule language.</param>
/// <param name="Holds">
/// For a herd's index: true if it holds on the records as they stand, false if it cannot hold, and otherwise null.
/// </param>
internal sealed partial record Criterion(string Name, string When, Func<int, bool?> Holds)
{
    /// <summary>
    /// A criterion must part at least this share of the herds from the rest, or it would be a rule for a few farms.
    /// </summary>
    private const double SmallestShare = 0.005;

    private const int MostWords = 12;

    private static readonly double[] Percentages =
    [
        1,
        2,
        5,
        7.5,
        10,
        12.5,
        15,
        20,
        25,
        30,
        35,
        40,
        50,
        60,
        75,
        100,
        150,
        200,
    ];

    /// <summary>The round numbers of each power of ten from 10 up, in tenths of that power.</summary>
    private static readonly int[] RoundTenths = [10, 15, 20, 25, 30, 40, 50, 60, 75];

    private static readonly int[] PowersOfTen = [10, 100, 1000, 10_000];

    private static readonly int[] Numbers =
    [
        .. Enumerable.Range(1, 9),
        .. PowersOfTen.SelectMany(power => RoundTenths.Select(tenths => power * tenths / 10)),
    ];

    /// <summary>The criteria on one fact, in rows: neighbours in a row differ by one round threshold.</summary>
    /// <param name="fact">The fact's name.</param>
    /// <param name="type">The fact's type.</param>
    /// <param name="values">Its value for each herd.</param>
    public static Criterion[][] On(string fact, FactType type, Value[] values)
    {
        bool isNumeric =
            type != FactType.Text
            && values.All(value => !value.IsKnown || value.IsPartial || value.ToDouble() is not null);
        if (isNumeric)
        {
            return OnNumbers(fact, type == FactType.Share, Array.ConvertAll(values, Figure.Of));
        }

        // The exact form of a text begins with a mark that is no part of it.
        return OnWords(fact, Array.ConvertAll(values, value => value.Exact?[1..]));
    }

    private static Criterion[][] OnNumbers(string fact, bool isShare, Figure?[] values)
    {
        int known = values.Count(value => value is not null);
        IEnumerable<Threshold> round = isShare
            ? Percentages.Select(percent => new Threshold(
                percent / 100.0,
                $"{percent}%",
                $"{AsName($"{percent}")}_percent"
            ))
            : Numbers.Select(number => new Threshold(number, $"{number}", $"{number}"));

        // Thresholds with as many herds under them ask the same question, so only the lowest is kept.
        Threshold[] thresholds =
        [
            .. round
                .GroupBy(threshold => values.Count(value => value?.OnRecord < threshold.Value))
                .Where(alike => SplitsEnough(alike.Key, known))
                .Select(alike => alike.First()),
        ];
        return [Array.ConvertAll(thresholds, Under), Array.ConvertAll(thresholds, From)];

        Criterion Under(Threshold threshold) =>
            new($"{fact}_under_{threshold.InName}", $"{fact} < {threshold.InCondition}", herd =>
                values[herd]?.IsUnder(threshold.Value)
            );

        Criterion From(Threshold threshold) =>
            new($"{fact}_from_{threshold.InName}", $"{fact} >= {threshold.InCondition}", herd =>
                values[herd]?.Reaches(threshold.Value)
            );
    }

    private static Criterion[][] OnWords(string fact, string?[] values)
    {
        int known = values.Count(value => value is not null);
        string[] commonest =
        [
            .. values
                .OfType<string>()
                .CountBy(word => word, NameComparer.Instance)
                .Where(word => SplitsEnough(word.Value, known) && CanBeQuoted(word.Key))
                .OrderByDescending(word => word.Value)
                .Take(MostWords)
                .Select(word => word.Key),
        ];
        return [Array.ConvertAll(commonest, Is), Array.ConvertAll(commonest, IsNot)];

        Criterion Is(string word) => new($"{fact}_is_{AsName(word)}", $"{fact} == \"{word}\"", herd => Has(herd, word));

        Criterion IsNot(string word) =>
            new($"{fact}_is_not_{AsName(word)}", $"{fact} != \"{word}\"", herd => !Has(herd, word));

        bool? Has(int herd, string word) => values[herd] is { } own ? NameComparer.Instance.Equals(own, word) : null;
    }

    private static bool CanBeQuoted(string word) => !word.Any(letter => letter == '"' || char.IsControl(letter));

    private static bool SplitsEnough(int some, int all) =>
        Math.Min(some, all - some) >= Math.Max(1, SmallestShare * all);

    private static string AsName(string word) => NotInName().Replace(word.ToLowerInvariant(), "_");

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInName();

    /// <summary>A herd's number as the records give it, and the bounds that a gap in them leaves.</summary>
    private readonly record struct Figure(double OnRecord, double Least, double Most)
    {
        public static Figure? Of(Value value) =>
            value.OnRecord.ToDouble() is { } onRecord
                ? new Figure(onRecord, value.Least.ToDouble() ?? onRecord, value.Most.ToDouble() ?? onRecord)
                : null;

        public bool? IsUnder(double threshold) => Answer(OnRecord < threshold, couldHold: Least < threshold);

        public bool? Reaches(double threshold) => Answer(OnRecord >= threshold, couldHold: Most >= threshold);

        private static bool? Answer(bool holdsOnRecord, bool couldHold) =>
            !holdsOnRecord && couldHold ? null : holdsOnRecord;
    }

    /// <summary>A round number, with its spellings in a rule's condition and in its name.</summary>
    private sealed record Threshold(double Value, string InCondition, string InName);
}
