namespace BtbScheduler.Tests.Records;

public class FaultyRowTests : WorkspaceTests
{
    private const string Stays = "animal_id,herd_id,date_in,date_out\n1,A,2003-01-01,\n2,A,2003-01-01,\n";
    private const string Born = "animal_id,date,from,to,type\n1,2002-01-01,,A,birth\n";

    [Theory]
    [InlineData("3,A,2015-13-32,", "unreadable", "date_in is '2015-13-32', which is not a date")]
    [InlineData("3,A,2015-02-29,", "unreadable", "date_in is '2015-02-29'")]
    [InlineData("3,A,2015-01-01", "unreadable", "the row has 3 cells and the header 4")]
    [InlineData("1.23E+11,A,2015-01-01,", "destroyed_id", "a spreadsheet has rounded")]
    [InlineData("3,,2015-01-01,", "missing_value", "herd_id is empty")]
    [InlineData("3,A,2004-01-01,2003-01-01", "impossible", "the stay ends before it starts")]
    [InlineData("Total,2,,", "totals", "a row of totals")]
    public void FaultyRow_IsRejectedAndWrittenOutOrRefusesAStrictImport(string row, string fault, string reason)
    {
        string file = Work.Write("a.csv", Stays + row);
        Work.Import("herd_id\nA");
        Work.AssertRefused("import ~/a.csv --strict", "line 4", reason);

        Assert.Equal([$"{file},stays,3,2,0,1"], Work.Csv("import ~/a.csv"));
        string[] rejects = File.ReadAllLines($"{Work.RejectsFolder}/import-2.csv");
        Assert.Equal("file,line,reason,text", rejects[0]);
        Assert.StartsWith($"{file},4,", rejects[1]);
        Assert.Contains(reason, rejects[1]);
        Assert.EndsWith($",\"{row}\"", rejects[1]);
        Assert.Equal([row], Work.Column($"quality --fault {fault}", "text"));
    }

    [Fact]
    public void Rejects_GoWhereTheyAreAskedFor()
    {
        Work.Import(Stays + "3,A,soon,", "--rejects", "~/rejects.csv");
        Assert.EndsWith("\"3,A,soon,\"", File.ReadAllLines(Work.PathOf("rejects.csv"))[1]);
        Assert.False(Directory.Exists(Work.RejectsFolder));
    }

    [Fact]
    public void FileOfMostlyRejects_IsRefusedEvenIfLenient()
    {
        Work.Import("herd_id\nA");
        Work.Write("a.csv", Stays + "3,A,x,\n4,A,y,\n5,A,z,");
        Work.AssertRefused("import ~/a.csv --lenient", "line 4", "3 of 5 rows");
    }

    [Fact]
    public void UnreadableRowOfARegister_RefusesItUnlessLenient()
    {
        const string register = "herd_id,start_date\nA,\nB,\nC,soon";
        Work.Import(Stays);
        Work.Write("a.csv", register);
        Work.AssertRefused("import ~/a.csv", "line 4", "--lenient");
        Assert.Equal("3,2,0,1", Work.Counts(register, "--lenient"));
    }

    // The last column is the sizes of A, B and C as 2004 begins.
    [Theory]
    [InlineData("1,2002-01-01,,A,birth", "duplicate", 3, "1 0 0")]
    [InlineData("1,2003-01-01,,B,birth", "two_births", 3, "1 0 0")]
    [InlineData("1,2003-01-01,A,A,move", "move_to_self", 3, "1 0 0")]
    [InlineData("1,2003-12-01,A,,move\n1,2004-02-01,,B,move", "gap", 4, "0 0 0")]
    [InlineData("1,2003-01-01,,B,move", "on_without_off", 3, "0 1 0")]
    [InlineData("1,2003-01-01,B,C,move", "broken_chain", 3, "0 0 1")]
    [InlineData("1,2003-01-01,A,B,move\n1,2003-01-05,A,B,move", "repeated_move", 4, "0 1 0")]
    [InlineData("1,2003-01-01,A,,death\n1,2003-06-01,A,B,move", "move_after_death", 4, "0 0 0")]
    [InlineData("2,2003-01-01,A,B,move", "no_birth", 3, "1 1 0")]
    public void FaultyMovements_AreCountedListedAndMended(string rows, string fault, int line, string sizes) =>
        AssertMended(Born + rows, fault, line, sizes);

    [Theory]
    [InlineData("1,A,2002-01-01,2004-02-01,birth,\n1,B,2003-12-01,,,", "overlap", 3, "0 1 0")]
    [InlineData("1,A,2002-01-01,,birth,\n1,B,2003-12-01,,,", "open_stay", 2, "0 1 0")]
    [InlineData("1,A,2002-01-01,2003-12-01,birth,\n1,B,2004-02-01,,,", "gap", 3, "0 0 0")]
    [InlineData("1,A,2002-01-01,2003-12-01,birth,death\n1,B,2003-12-01,,,", "stay_after_death", 3, "0 1 0")]
    public void FaultyStays_AreCountedListedAndMended(string rows, string fault, int line, string sizes) =>
        AssertMended("animal_id,herd_id,date_in,date_out,entry,exit\n" + rows, fault, line, sizes);

    [Fact]
    public void EveryRow_IsAddedADuplicateOrRejected() => Seeded.Check(25, random =>
        {
            using var work = new Workspace();
            HashSet<string> seen = [];
            for (int file = 0; file < 2; file++)
            {
                string[] good =
                [
                    .. Enumerable
                        .Range(0, 20)
                        .Select(_ => $"{random.Next(5)},2003-01-0{random.Next(1, 4)},A,{random.Pick("B", "C")}"),
                ];
                string[] bad =
                [
                    .. Enumerable
                        .Range(0, random.Next(8))
                        .Select(_ => random.Pick("1,never,A,B", ",2003-01-01,A,B", "1,2003-01-01,A,A")),
                ];
                int added = good.Count(seen.Add);
                Assert.Equal(
                    $"{good.Length + bad.Length},{added},{good.Length - added},{bad.Length}",
                    work.Counts(
                        "animal_id,date,from,to\n" + string.Join('\n', random.Shuffled([.. good, .. bad, "", ",,,"]))
                    )
                );
            }
        });

    private void AssertMended(string records, string fault, int line, string sizes)
    {
        // These calves give every herd a size and 2004 a record, and are born too late to be counted.
        Work.Import("animal_id,date,from,to\nx,2004-12-01,,A\ny,2004-12-01,,B\nz,2004-12-01,,C");
        Work.Import(records);
        Assert.Equal(
            [(fault, 1)],
            Work.Json("quality")
                .Select(row => (row.GetProperty("fault").GetString(), Count: row.GetProperty("count").GetInt32()))
                .Where(row => row.Count > 0)
        );
        Assert.Equal([$"{line}"], Work.Column($"quality --fault {fault}", "line"));
        Assert.Equal(sizes.Split(' '), Work.Column("history --years 2004", "size"));
    }
}
