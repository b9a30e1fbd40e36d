namespace BtbScheduler.Tests.Records;

public class IdentifierTests : WorkspaceTests
{
    private const string Moves = "animal_id,date,from,to\n";

    [Theory]
    [InlineData("6/45/789")]
    [InlineData("060450789")]
    [InlineData("60450789")]
    [InlineData("60450789.0")]
    [InlineData("\"60,450,789\"")]
    [InlineData("06-045-0789")]
    [InlineData("06 045 0789")]
    [InlineData("06 / 045 / 0789")]
    [InlineData("AH-06/045/0789")]
    [InlineData("06/045/0789-01")]
    public void EverySpellingOfACph_IsOneHolding(string spelling)
    {
        Work.Import(Moves + "1,2002-01-01,,06/045/0789");
        Work.Import(Moves + $"2,2002-01-01,,{spelling}\n3,2003-12-01,,{spelling}");
        Assert.Equal(["06/045/0789,2003,2,0,,"], Work.Csv("history --years 2003"));
    }

    [Theory]
    [InlineData("UK 123456 700001")]
    [InlineData("uk123456700001")]
    [InlineData("UK-123456-7-00001")]
    [InlineData("UK 12 3456 700001")]
    [InlineData("826123456700001")]
    [InlineData("=\"UK123456700001\"")]
    public void EverySpellingOfATag_IsOneAnimal(string spelling)
    {
        Work.Import(Moves + "UK123456700001,2002-01-01,,A");
        Work.Import($"animal_id,date\n{spelling},2003-12-01");
        Assert.Equal(["A,2003,1,1,,"], Work.Csv("history --years 2003"));
    }

    [Fact]
    public void OtherIds_StayText()
    {
        string[] ids = ["0", "00001", "000E1", "1", "1.5", "1E5", "a", "é"];
        Work.Import("herd_id,year,size,slaughtered\n" + string.Concat(ids.Select(id => $"{id},2003,1,0\n")));
        Assert.Equal(ids, Work.Column("history --years 2003", "herd_id"));
    }

    [Fact]
    public void TwoHerdsOnOneHolding_StayTwo()
    {
        Work.Import(
            Moves
                + "1,2002-01-01,,6/45/789/1\n2,2002-01-01,,06/045/0789-02\n"
                + "3,2002-01-01,,06/045/0789/02\n4,2003-12-01,,6/45/789/1"
        );
        Assert.Equal(["06/045/0789/01,2003,1,0,,", "06/045/0789/02,2003,2,0,,"], Work.Csv("history --years 2003"));
    }

    [Fact]
    public void PlainNumbers_StayAsTheyAreInLaterImportsToo()
    {
        Work.Import(Moves + "1,2002-01-01,,60450789", "--plain-numbers");
        Work.Import(Moves + "2,2002-01-01,,60450789\n3,2003-12-01,,60450789");
        Assert.Equal(["60450789,2003,2,0,,"], Work.Csv("history --years 2003"));
    }

    [Fact]
    public void DigitsTakenForACph_AreWarnedOfWhereNothingElseIsBritish() =>
        Assert.Contains("60450789 is 06/045/0789", Work.Import(Moves + "1,2002-01-01,,60450789").Error);

    [Theory]
    [InlineData("1.23E+11")]
    [InlineData("\"1,23E+11\"")]
    [InlineData("1E+11")]
    [InlineData("#REF!")]
    public void DestroyedId_IsRejectedByName(string id)
    {
        Outcome import = Work.Import(Moves + $"1,2002-01-01,,A\n2,2002-01-01,,A\n{id},2002-01-01,,A");
        Assert.Contains($"(line 4): animal_id is '{id.Trim('"')}', an identifier that a spreadsheet has", import.Error);
    }
}
