using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using BtbScheduler.Core.Names;
using BtbScheduler.Core.Numbers;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.TbTests;

/// <summary>
/// Says what each test type in the records covers: by the user's own rows first, and then by the bundled table.
/// </summary>
public sealed partial class TestTypes
{
    /// <summary>A test with no type may have been of the breeding stock alone.</summary>
    private static readonly TestType Untyped = new("", TestCover.Herd, 0.1);

    private static readonly TestType[] BundledRows = ReadBundled();

    private readonly Dictionary<string, TestType> byCode = [];
    private readonly ConcurrentDictionary<string, (string Code, TestType? Type)> readings = new();

    /// <param name="own">The user's rows. Of two for one code, the later stands.</param>
    public TestTypes(IEnumerable<TestType> own)
    {
        foreach (TestType type in BundledRows.Concat(own))
        {
            // A user's copy of a bundled row has no column for the cattle, and must not lose them.
            string code = Standardise(type.Code);
            bool isCopy = byCode.TryGetValue(code, out TestType? before) && before.Covers == type.Covers;
            byCode[code] = isCopy ? type with { Cattle = before!.Cattle } : type;
        }
    }

    public static TestTypes Bundled { get; } = new([]);

    /// <summary>The rows in force.</summary>
    public IReadOnlyCollection<TestType> Rows => byCode.Values;

    /// <summary>The row that a type of the records is read by; null where the table knows no word of it.</summary>
    public TestType? Find(string? type) => type is null ? Untyped : Read(type).Type;

    /// <summary>Text that is equal for any two spellings of one type.</summary>
    internal string CodeOf(string? type) => type is null ? "" : Read(type).Code;

    private static string Standardise(string type)
    {
        string code = NameComparer.PlainForm(type).Trim().ToUpperInvariant();
        return code.StartsWith("VE-", StringComparison.Ordinal) ? code[3..] : code;
    }

    private static TestType[] ReadBundled()
    {
        using var table = new StreamReader(typeof(TestTypes).Assembly.GetManifestResourceStream("test-types")!);
        List<TestType> rows = [];
        foreach (string line in table.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1))
        {
            string[] cells = line.Split(',', StringSplitOptions.TrimEntries);
            TestCover covers = Enum.Parse<TestCover>(cells[1], ignoreCase: true);
            double? share = Percentages.ReadNearest(cells[2]);
            string? meaning = cells[3].Length > 0 ? cells[3] : null;
            TestedCattle cattle = Enum.Parse<TestedCattle>(cells[4], ignoreCase: true);
            rows.Add(new TestType(Code: cells[0], covers, share) { Meaning = meaning, Cattle = cattle });
        }

        return [.. rows];
    }

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();

    private (string Code, TestType? Type) Read(string type) =>
        readings.GetOrAdd(type, static (text, table) => table.LookUp(text), this);

    private (string Code, TestType? Type) LookUp(string type)
    {
        string code = Standardise(type);
        return (code, byCode.GetValueOrDefault(code) ?? ByWords(code));
    }

    // One word for some animals is enough, as in "PRMT skin", so that a few animals never put off the herd's next test.
    private TestType? ByWords(string code)
    {
        TestType[] known = [.. Word().Matches(code).Select(word => ByWord(word.Value)).OfType<TestType>()];
        TestType? ofSome = known.Where(type => type.Covers == TestCover.Animals).MaxBy(type => type.Cattle);
        return ofSome ?? known.MinBy(type => type.ShareNeeded);
    }

    private TestType? ByWord(string word)
    {
        // A number after a code is a variant of it, as in RHT48 and CON12.
        string withoutNumber = word.TrimEnd("0123456789".ToCharArray());
        return byCode.GetValueOrDefault(word) ?? byCode.GetValueOrDefault(withoutNumber) ?? ByLongestPrefix(word);
    }

    /// <summary>Finds the longest of the codes ending in * that a word starts with.</summary>
    private TestType? ByLongestPrefix(string word) =>
        byCode
            .Where(row => row.Key.EndsWith('*') && word.StartsWith(row.Key[..^1], StringComparison.Ordinal))
            .OrderByDescending(row => row.Key.Length)
            .Select(row => row.Value)
            .FirstOrDefault();
}
