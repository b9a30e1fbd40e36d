namespace BtbScheduler.Tests.Records;

public class LimitTests : WorkspaceTests
{
    private const string Moves = "animal_id,date,from,to\n1,2003-01-01,,A\n";

    public LimitTests() => Work.Import(Moves);

    [Theory]
    [InlineData("", "line 1")]
    [InlineData(Moves, "line 3")]
    public void LongRow(string before, string place) =>
        AssertRefused(before + new string('x', 2 << 20), place, "longer than 1 MB");

    [Theory]
    [InlineData("", "line 1")]
    [InlineData(Moves, "line 3")]
    public void ManyColumns(string before, string place) =>
        AssertRefused(before + string.Join(',', Enumerable.Range(0, 1001)), place, "more than 1,000 columns");

    [Fact]
    public void AsManyColumnsAsTheLimit_AreRead() =>
        Assert.Equal(
            "1,1,0,0",
            Work.Counts(
                $"herd_id,{string.Join(',', Enumerable.Range(1, 999).Select(n => $"c{n}"))}\nA{new string(',', 999)}"
            )
        );

    [Fact]
    public void PlaceholderForManyAnimals() =>
        AssertRefused(
            Moves + string.Concat(Enumerable.Range(0, 10_001).Select(n => $"unknown,2003-01-01,,H{n}\n")),
            "'unknown' would have 10,001 records"
        );

    [Fact]
    public void GzipThatUnpacksTooFar()
    {
        byte[] blanks = Packing.Gzip(string.Concat(Enumerable.Repeat(new string(' ', 1 << 16) + "\n", 16)));
        Work.Write("a.gz", [.. Packing.Gzip(Moves), .. Enumerable.Repeat(blanks, 1000).SelectMany(member => member)]);
        Work.AssertRefused("import ~/a.gz", "unpacks to more than 200 times its size");
    }

    [Fact]
    public void WorkbookThatUnpacksTooFar()
    {
        Work.Write("a.xlsx", Packing.Zip(("xl/sharedStrings.xml", new string(' ', 65 << 20))));
        Work.AssertRefused("import ~/a.xlsx", "unpacks to more than 200 times its size");
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    public void DeepYaml(string opening) =>
        AssertRulesRefused(string.Concat(Enumerable.Repeat(opening, 100_000)), "nest more than 32 deep");

    [Fact]
    public void AliasesOfAliases() =>
        AssertRulesRefused(
            "a0: &a0 x\n"
                + string.Concat(
                    Enumerable
                        .Range(1, 20)
                        .Select(n => $"a{n}: &a{n} [{string.Join(", ", Enumerable.Repeat($"*a{n - 1}", 10))}]\n")
                ),
            "line 7: aliases stand for more than 1,000,000 characters"
        );

    [Fact]
    public void LargeYaml() => AssertRulesRefused(new string('#', 5 << 20), "over 4 MB");

    private void AssertRefused(string text, params string[] parts)
    {
        Work.Write("a.csv", text);
        Work.AssertRefused("import ~/a.csv", parts);
    }

    private void AssertRulesRefused(string text, string expected)
    {
        Work.Write("rules.yaml", text);
        Work.AssertRefused("assign ~/rules.yaml --years 2003", "rules.yaml", expected);
    }
}
