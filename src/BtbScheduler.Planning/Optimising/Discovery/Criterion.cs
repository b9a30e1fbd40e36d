using System.Text.RegularExpressions;
using BtbScheduler.Core.Names;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>One comparison that a discovered rule set may have, and each herd's answer.</summary>
/// <param name="Name">For its rule.</param>
/// <param name="When">In the rule language.</param>
/// <param name="Holds">Takes a herd's index. Null where the fact is unknown.</param>
internal sealed partial record Criterion(string Name, string When, Func<int, bool?> Holds)
{
    /// <summary>A criterion must part at least this share of the herds from the rest, or it would be a rule for a few farms.</summary>
    private const double SmallestShare = 0.005;

    private const int MostWords = 12;

    private static readonly int[] Percentages = [1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 150, 200];

    private static readonly int[] Numbers =
    [
        .. ((int[])[1, 10, 100, 1000, 10_000]).SelectMany(scale =>
            scale == 1
                ? Enumerable.Range(1, 9)
                : ((int[])[10, 15, 20, 25, 30, 40, 50, 60, 75]).Select(tenths => scale * tenths / 10)
        ),
    ];

    /// <summary>Those on one fact, in rows: neighbours in a row differ by one round threshold.</summary>
    public static Criterion[][] On(string fact, FactType type, Value[] values) =>
        type != FactType.Text && values.All(value => !value.IsKnown || value.IsPartial || value.ToDouble() is not null)
            ? Thresholds(fact, type == FactType.Share, Array.ConvertAll(values, value => value.ToDouble()))
            : Words(fact, Array.ConvertAll(values, value => value.Exact?[1..]));

    private static Criterion[][] Thresholds(string fact, bool isShare, double?[] values)
    {
        int known = values.Count(value => value is not null);
        IEnumerable<(double Value, string Text, string Word)> round = isShare
            ? Percentages.Select(cut => (cut / 100.0, $"{cut}%", $"{cut}_percent"))
            : Numbers.Select(cut => (1.0 * cut, $"{cut}", $"{cut}"));
        (double Value, string Text, string Word)[] cuts =
        [
            .. round
                .GroupBy(cut => values.Count(value => value < cut.Value))
                .Where(alike => Parts(alike.Key, known))
                .Select(alike => alike.First()),
        ];
        return
        [
            [
                .. cuts.Select(cut => new Criterion($"{fact}_under_{cut.Word}", $"{fact} < {cut.Text}", herd =>
                    !AtLeast(herd, cut.Value)
                )),
            ],
            [
                .. cuts.Select(cut => new Criterion($"{fact}_from_{cut.Word}", $"{fact} >= {cut.Text}", herd =>
                    AtLeast(herd, cut.Value)
                )),
            ],
        ];

        bool? AtLeast(int herd, double cut) => values[herd] is { } value ? value >= cut : null;
    }

    private static Criterion[][] Words(string fact, string?[] values)
    {
        int known = values.Count(value => value is not null);
        string[] words =
        [
            .. values
                .OfType<string>()
                .CountBy(word => word, NameComparer.Instance)
                .Where(word =>
                    Parts(word.Value, known) && !word.Key.Any(letter => letter == '"' || char.IsControl(letter))
                )
                .OrderByDescending(word => word.Value)
                .Take(MostWords)
                .Select(word => word.Key),
        ];
        return
        [
            [
                .. words.Select(word => new Criterion($"{fact}_is_{Spelt(word)}", $"{fact} == \"{word}\"", herd =>
                    Is(herd, word)
                )),
            ],
            [
                .. words.Select(word => new Criterion($"{fact}_is_not_{Spelt(word)}", $"{fact} != \"{word}\"", herd =>
                    !Is(herd, word)
                )),
            ],
        ];

        bool? Is(int herd, string word) => values[herd] is { } own ? NameComparer.Instance.Equals(own, word) : null;
    }

    private static bool Parts(int some, int all) => Math.Min(some, all - some) >= Math.Max(1, SmallestShare * all);

    private static string Spelt(string word) => NotInName().Replace(word.ToLowerInvariant(), "_");

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInName();
}
