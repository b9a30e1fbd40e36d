using BtbScheduler.Tests.Owed;

namespace BtbScheduler.Tests.Contacts;

public class TraceTests : OwedCase
{
    private const string Year = "--from 2026-01-01 --to 2026-12-21";
    private const string Link = "direction herd_id steps first_date via";
    private const string Animal = "animal_id date from to now_at fate";

    public TraceTests() => Work.Import("herd_id,kind\nA,\nB,\nC,\nD,\nQuiet,\nM,market\nK,abattoir");

    [Fact]
    public void Chain_GoesThroughMarkets_CountsBothEndDays_AndNeverBackInTime()
    {
        Moves("x,2026-03-01,A,M", "x,2026-03-01,M,B", "y,2026-02-28,B,C", "z,2026-03-31,B,D", "w,2026-03-05,A,K");
        Assert.Equal(
            ["out M 1 2026-03-01 -", "out B 2 2026-03-01 M", "out D 3 2026-03-31 B"],
            Rows("trace A --from 2026-03-01 --to 2026-03-31", Link)
        );
        Assert.Equal(["M", "B"], Rows("trace A --from 2026-03-01 --to 2026-03-30", "herd_id"));
        Assert.Equal(["M"], Rows($"trace A {Year} --steps 1", "herd_id"));
        Assert.Equal(["B > D", "M > B > D", "A > M > B > D"], Rows($"trace D {Year} --direction in", "path"));
        Assert.Empty(Work.Csv($"trace D {Year} --direction out"));
        Assert.Empty(Work.Csv($"trace Quiet {Year}"));
    }

    // A reaches B directly on the 20th, which is too late for B's sale of the 10th. Through C it is in time.
    [Fact]
    public void LongerWayThatIsEarlier_OpensFurtherMoves()
    {
        Moves("x,2026-03-20,A,B", "y,2026-03-01,A,C", "z,2026-03-02,C,B", "w,2026-03-10,B,D");
        Assert.Equal(
            ["C 1 2026-03-01 A > C", "B 1 2026-03-02 A > B", "D 3 2026-03-10 A > C > B > D"],
            Rows($"trace A {Year}", "herd_id steps first_date path")
        );
    }

    [Fact]
    public void Animals_AreEachThatLeft_WithWhereItIsNow()
    {
        Moves(
            "sold,2026-03-01,A,M",
            "sold,2026-03-01,M,B",
            "sold,2026-09-01,B,C",
            "fat,2026-03-02,A,K",
            "early,2025-12-31,A,B"
        );
        Moves(
            "dies,2026-03-03,A,B",
            "dies,2026-06-01,B,,death",
            "fallen,2026-03-04,A,,death",
            "lost,2026-03-05,A,,move"
        );
        Work.Import("date,from,to,count\n2026-03-06,A,D,12");
        const string Line = "trace A --from 2026-01-01 --to 2026-03-31 --animals";
        Assert.Equal(
            [
                "sold 2026-03-01 A M C alive",
                "fat 2026-03-02 A K - slaughtered",
                "dies 2026-03-03 A B - dead",
                "lost 2026-03-05 A - - unknown",
            ],
            Rows(Line, Animal)
        );
        Assert.Contains("12 more animals moved in batches", Work.Run(Line).Error);
        Assert.Contains("1 animal left A for a holding that no record names", Work.Run($"trace A {Year}").Error);
        Assert.Equal(["sold 2026-09-01 B C C alive"], Rows($"trace C {Year} --animals --direction in", Animal));
    }

    [Fact]
    public void OffAndOn_OfDifferentDays_AreOneMove()
    {
        Work.Import("animal_id,herd_id,date_in,date_out\nx,A,2025-01-01,2026-03-01\nx,B,2026-03-03,");
        Assert.Equal(["out B 1 2026-03-03 -"], Rows($"trace A {Year}", Link));
        Assert.Equal(["x 2026-03-01 A B B alive"], Rows($"trace A {Year} --animals", Animal));
        Assert.DoesNotContain("no record names", Work.Run($"trace A {Year}").Error);
    }

    [Fact]
    public void MoveThatContradictsOtherRecords_IsStillAContact()
    {
        Moves("x,2026-01-05,A,B", "x,2026-02-01,C,B", "y,2026-01-05,A,,death", "y,2026-04-01,A,D");
        Assert.Equal(["A", "C"], Rows($"trace B {Year}", "herd_id"));
        Assert.Equal(["A"], Rows($"trace D {Year}", "herd_id"));
    }

    [Fact]
    public void CancelledMove_AndAHoldingThatTurnsOutToBeAMarket_ShowAtOnce()
    {
        Work.Import("date,from,to,count\n2026-03-06,A,B,12\n2026-03-07,A,C,3");
        Work.Import("date,from,to,count\n2026-03-06,A,B,12", "--cancel");
        Work.Import("herd_id,kind\nC,market");
        Assert.Equal(["C market 3"], Rows($"trace A {Year}", "herd_id kind animals"));
    }

    [Fact]
    public void PeriodThatTheMovesDoNotCover_IsNotTakenForNoContacts()
    {
        Assert.Contains("no move between holdings is on record", Work.Run($"trace A {Year}").Error);
        Moves("x,2026-03-01,A,B");
        Assert.Contains("do not cover 2024", Work.Run("network --from 2024-01-01 --to 2024-12-31").Error);
        Work.Run($"trace A {Year} --out ~/trace.html").Succeeded();
        Assert.Contains("the last move on record is of 2026-03-01", File.ReadAllText(Work.PathOf("trace.html")));
    }

    [Fact]
    public void AnySpellingOfACph_FindsTheHerd()
    {
        Work.Import("herd_id\n06/345/6789/01");
        Moves("x,2026-03-01,06/345/6789,B");
        Assert.All(["6/345/6789", "063456789", "06/345/6789/01"], id =>
            Assert.Equal(["B"], Rows($"trace {id} {Year}", "herd_id"))
        );
    }

    [Fact]
    public void ChainThatMayGoOnUnderAnotherIdOfOnePlace_SaysSo()
    {
        Work.Import("herd_id\n06/345/6789/01\n06/345/6789/02");
        Moves("x,2026-03-01,A,06/345/6789", "x,2026-04-01,06/345/6789/02,B");
        Assert.All([$"trace A {Year}", $"trace B {Year}", $"trace 06/345/6789 {Year}", $"network {Year}"], line =>
            Assert.Contains("some moves name 06/345/6789, and others", Work.Run(line).Error)
        );
    }

    [Theory]
    [InlineData("trace Quiat --from 2026-01-01", "Did you mean 'Quiet'?")]
    [InlineData("trace K --from 2026-01-01", "is an abattoir")]
    [InlineData("trace A --from 2026-02-01 --to 2026-01-01", "Give the earlier day first")]
    [InlineData("trace A --from 2026-01-01 --animals --out ~/t.html", "Leave it out")]
    public void BadRequest_SaysWhatToDo(string line, string remedy) => Work.AssertRefused(line, remedy);

    private void Moves(params string[] rows) =>
        Work.Import(
            "animal_id,date,from,to,type\n"
                + string.Join('\n', rows.Select(row => row.Count(letter => letter == ',') == 3 ? row + "," : row))
        );
}
