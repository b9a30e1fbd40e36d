namespace BtbScheduler.Tests.Records;

public class CorrectionTests : WorkspaceTests
{
    private const string Moves = "animal_id,date,from,to,record_id,correction\n";
    private const string Sold =
        Moves + "1,2002-01-01,,A,m1,\n1,2002-06-01,A,B,m2,\na,2003-12-01,,A,,\nb,2003-12-01,,B,,\nc,2003-12-01,,C,,";

    private string Sizes => string.Join(' ', Work.Column("history --years 2003", "size"));

    [Theory]
    [InlineData("1,2002-06-01,A,B,,cancel", "1 0 0")]
    [InlineData("1,,,,m2,cancel", "1 0 0")]
    [InlineData("1,2002-06-01,A,C,,amend", "0 0 1")]
    [InlineData("1,2003-06-01,A,B,m2,amend", "1 0 0")]
    [InlineData("1,2002-06-01,A,B,,cancel\n1,2002-07-01,A,C,,add", "0 0 1")]
    public void LaterFile_CorrectsAMovementUntilItIsUndone(string rows, string sizes)
    {
        Work.Import(Sold);
        Assert.Equal("0 1 0", Sizes);
        Work.Import(Moves + rows);
        Assert.Equal(sizes, Sizes);
        Work.Run("imports undo 2").Succeeded();
        Assert.Equal("0 1 0", Sizes);
    }

    [Theory]
    [InlineData("--cancel", "B", "1 0 0")]
    [InlineData("--amend", "C", "0 0 1")]
    public void WholeFile_CanBeACorrection(string flag, string buyer, string sizes)
    {
        Work.Import(Sold);
        Work.Import($"animal_id,date,from,to\n1,2002-06-01,A,{buyer}", flag);
        Assert.Equal(sizes, Sizes);
    }

    [Fact]
    public void OldFileSentAgain_DoesNotBringBackWhatWasCancelled()
    {
        Work.Import(Sold);
        Work.Import(Moves + "1,,,,m2,cancel");
        Work.Import(Sold);
        Assert.Equal("1 0 0", Sizes);
    }

    [Fact]
    public void CorrectionOfNoRecord_IsRejectedAndCanBeTriedAgain()
    {
        const string early = Moves + "1,,,,m2,cancel\nd,2003-12-01,,C,,";
        Assert.Equal("2,1,0,1", Work.Counts(early));
        Assert.Equal(["1,,,,m2,cancel"], Work.Column("quality --fault unmatched_correction", "text"));
        Work.Import(Sold);
        Assert.Equal("2,1,1,0", Work.Counts(early));
        Assert.Equal("1 0 0", Sizes);
        Assert.Empty(Work.Csv("quality --rows"));
    }

    [Fact]
    public void RegisterEntry_CanBeAmendedAndCancelled()
    {
        Work.Import(Sold);
        Work.Import("herd_id,status\nA,\nB,cancelled\nC,");
        Assert.Equal(["A", "B", "C"], Work.Column("history --years 2003", "herd_id"));
        Work.Import("herd_id,kind,correction\nA,market,amend\nC,,cancel");
        Assert.Equal(["B"], Work.Column("history --years 2003", "herd_id"));
    }

    [Fact]
    public void Test_CanBeAmended()
    {
        Work.Import("herd_id,date,test_id\nA,2019-02-08,t1");
        Work.Import("herd_id,date,test_id,action\nA,2019-08-02,t1,update");
        Assert.Equal(["2019-08-02"], Work.Column("plan annual --year 2020", "last_test"));
    }

    [Fact]
    public void Undo_KeepsARowThatALaterFileAlsoHas()
    {
        Work.Import(Sold);
        Assert.Equal("2,1,1,0", Work.Counts("animal_id,date,from,to\n1,2002-01-01,,A\nd,2003-12-01,,D"));
        Work.Run("imports undo 1").Succeeded();
        Assert.Equal(["A,2003,1,0,,", "D,2003,0,0,,"], Work.Csv("history --years 2003"));
    }

    [Fact]
    public void UndoneImport_StaysListedAndCanBeMadeAgain()
    {
        Work.Import(Sold);
        Work.Run("imports undo 1").Succeeded();
        Work.AssertRefused("imports undo 1", "was undone at 2026-06-15");
        Work.AssertRefused("imports undo 7", "there is no import 7");
        Assert.Equal("5,5,0,0", Work.Counts(Sold));
        Assert.Equal([true, false], Work.Column("imports", "undone_at").Select(time => time.Length > 0));
        Assert.Equal("0 1 0", Sizes);
    }
}
