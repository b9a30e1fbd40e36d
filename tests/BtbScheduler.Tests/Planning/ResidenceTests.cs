namespace BtbScheduler.Tests.Planning;

/// <summary>Each expected row is herd, year, size, slaughtered, high-risk animals and consignments.</summary>
public class ResidenceTests : WorkspaceTests
{
    private const string Moves = "animal_id,date,from,to,type\n";
    private const string Stays = "animal_id,herd_id,date_in,date_out,entry,exit\n";
    private const string Batches = "date,from,to,count\n";

    public ResidenceTests()
    {
        Work.Import("herd_id,kind\nA,herd\nB,herd\nM,market\nS,show\nX,abattoir\n");
        Work.Import("area,risk\nHOT,High\n");
    }

    [Fact]
    public void FirstRecordADeparture_WasThereFromTheStart()
    {
        Work.Import(Moves + "1,2003-06-01,,B,\n2,2005-06-01,A,X,\n");
        Assert.Equal(["A,2003,1,0,0,0", "A,2004,1,0,0,0", "A,2005,1,1,0,0"], History("2003-2005")[..3]);
    }

    [Fact]
    public void ShowAndBackThenSoldOnOneDay_EndsAtTheBuyer()
    {
        Outcome outcome = Work.Import(
            Moves + "1,2003-01-05,,A,\n1,2003-06-01,A,B,\n1,2003-06-01,S,A,\n1,2003-06-01,A,S,\n2,2004-12-01,,B,\n"
        );
        Assert.Equal(["A,2004,0,0,0,0", "B,2004,1,0,0,0"], History("2004"));
        Assert.StartsWith("warning: no record shows a slaughter", Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void AWeekAtAMarket_MakesNoHome()
    {
        Work.Import(
            Moves + "1,2003-01-05,,HOT,\n1,2003-03-01,HOT,M,\n1,2003-04-01,M,A,\n1,2003-06-01,A,M,\n1,2003-07-01,M,X,\n"
        );
        Assert.Equal("A,2003,0,1,1,1", History("2003")[0]);
    }

    [Fact]
    public void SlaughterInThreeSources_CountsOnceInTheYearOfArrival()
    {
        Work.Import(Moves + "1,2003-01-05,,A,\n1,2003-12-31,A,X,\n1,2004-01-02,X,,\n");
        Outcome outcome = Work.Import("animal_id,date,herd_id,abattoir\n1,2004-01-02,A,X\n");
        Assert.Equal(["A,2003,0,1,0,0", "A,2004,0,0,0,0"], History("2003-2004")[..2]);
        Assert.Empty(outcome.Error);
    }

    [Fact]
    public void DeathThatAnAbattoirReports_IsASlaughter()
    {
        Work.Import(Moves + "1,2003-01-05,,A,\n1,2003-06-01,A,,\n");
        Work.Import("animal_id,date\n1,2003-06-02\n");
        Assert.Equal("A,2003,0,1,0,0", History("2003")[0]);
    }

    [Fact]
    public void MoveAfterDeathAndSecondBirth_AreLeftOutAndReported()
    {
        string warnings = Work.Import(
            Moves + "1,2003-01-05,,A,\n1,2003-02-05,,B,\n1,2003-06-01,A,,\n1,2003-08-01,A,B,\n2,2004-12-01,,B,\n"
        ).Error;
        Assert.Equal(["A,2004,0,0,0,0", "B,2004,0,0,0,0"], History("2004"));
        Assert.Contains("an animal is born a second time (such as 1)", warnings);
        Assert.Contains("a movement follows a slaughter or death (such as 1)", warnings);
    }

    [Fact]
    public void MissingMove_StillShowsTheHighRiskSender()
    {
        Work.Import(Moves + "1,2003-01-05,,A,\n1,2003-09-01,HOT,B,\n");
        Assert.Equal("B,2003,0,0,1,1", History("2003")[1]);
    }

    [Fact]
    public void StayWithinAStay_ReturnsTheAnimal()
    {
        Work.Import(Stays + "1,A,2003-01-05,2005-06-01,birth,slaughter\n1,B,2003-11-01,2004-03-01,,\n");
        Assert.Equal(["A,2004,0,0,0,0", "A,2005,1,1,0,0", "B,2004,1,0,0,0", "B,2005,0,0,0,0"], History("2004-2005"));
    }

    [Fact]
    public void SlaughterThatAStayFollows_WasASale()
    {
        Work.Import(Stays + "1,A,2003-01-05,2003-03-01,birth,slaughter\n1,B,2003-03-02,2003-09-01,,slaughter\n");
        Assert.Equal(["A,2003,0,0,0,0", "B,2003,0,1,0,0"], History("2003"));
    }

    [Fact]
    public void OpenStay_IsClosedByALaterExtract()
    {
        Work.Import(Stays + "1,A,2003-01-05,,birth,\n2,A,2005-12-01,,birth,\n");
        Work.Import(Stays + "1,A,2003-01-05,2004-03-01,birth,slaughter\n");
        Assert.Equal(["A,2004,1,1,0,0", "A,2005,0,0,0,0"], History("2004-2005")[..2]);
    }

    [Fact]
    public void OneLifeAsStaysAndAsMovements_CountsOnce()
    {
        Work.Import(Stays + "1,HOT,2003-01-05,2003-03-01,birth,\n1,A,2003-03-01,2004-09-01,,slaughter\n");
        Assert.Empty(
            Work.Import(Moves + "1,2003-01-05,,HOT,\n1,2003-03-01,HOT,M,\n1,2003-03-01,M,A,\n1,2004-09-01,A,X,\n").Error
        );
        Assert.Equal(["A,2003,0,0,1,1", "A,2004,1,1,0,0"], History("2003-2004")[..2]);
    }

    [Fact]
    public void Batches_GiveSlaughterAndImportsButNoStandingStock()
    {
        Work.Import(Batches + "2003-03-01,HOT,M,20\n2003-03-02,M,A,12\n2003-04-01,HOT,A,3\n2003-09-01,A,X,10\n");
        Assert.Equal("A,2003,,10,15,2", History("2003")[0]);
    }

    [Fact]
    public void BatchesWithBirths_GiveASize()
    {
        Work.Import(Batches + "2003-03-01,,A,40\n2004-09-01,A,X,10\n");
        Assert.Equal("A,2004,40,10,0,0", History("2004")[0]);
    }

    [Fact]
    public void SlaughterRecordsAlone_GiveNoSizeAndExemptNoHerd()
    {
        Work.Import("animal_id,date,herd_id\n1,2003-06-02,A\n2,2004-06-02,A\n");
        Assert.Equal("A,2003,,1,,", History("2003")[0]);
        Assert.All(Work.Json("assign similar --years 2003-2004"), row =>
            Assert.Equal(48, row.GetProperty("interval_months").GetInt32())
        );
    }

    [Fact]
    public void UncoveredYearAndUnmentionedHerd_AreUnknownNotZero()
    {
        Work.Import(Moves + "1,2003-01-05,,A,\n");
        Assert.Equal(["A,2003,0,0,0,0", "A,2004,,,,", "B,2003,,,,", "B,2004,,,,"], History("2003-2004"));
        Assert.Contains("do not cover 2004", Work.Run("history --years 2003-2004").Error);
    }

    [Fact]
    public void SuppliedFigure_BeatsTheDerivedOne()
    {
        Work.Import("herd_id,year,size,slaughtered\nA,2003,50,\n");
        Work.Import(Moves + "1,2003-01-05,,A,\n1,2003-06-01,A,X,\n");
        Assert.Equal("A,2003,50,1,0,0", History("2003")[0]);
    }

    [Fact]
    public void NoRegisterAndNoAreas_AbattoirIsNoHerdAndImportsAreUnknown()
    {
        using var bare = new Workspace();
        bare.Import(Moves + "1,2003-01-05,,A,\n1,2003-06-01,A,X,slaughter\n2,2003-01-05,,A,\n2,2003-06-01,A,X,\n");
        Assert.Equal(["A,2003,0,2,,"], bare.Csv("history --years 2003"));
        Assert.Contains("no areas are loaded", bare.Run("history --years 2003").Error);
    }

    private string[] History(string years) => Work.Csv($"history --years {years}");
}
