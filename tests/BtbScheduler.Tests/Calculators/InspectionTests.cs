namespace BtbScheduler.Tests.Calculators;

/// <summary>Prevalence by abattoir, and inspections whose results are not on record. All counts are by hand.</summary>
public class InspectionTests : CalculatorCase
{
    private const string Header = "animal_id,date,herd_id,abattoir,lesion\n";
    private const string ByAbattoir = "calc prevalence --years 2020 --by abattoir";

    private int animalsMade;

    [Fact]
    public void WithClearResults_OnlyAnimalsWithAResultCount()
    {
        Work.Import(
            Header
                + Animals("E", "NORTH", "yes", 2)
                + Animals("E", "NORTH", "no", 8)
                + Animals("W", "NORTH", "no", 5)
                + Animals("W", "SOUTH", "yes", 1)
                + Animals("W", "SOUTH", "no", 3)
                + Animals("W", "SOUTH", "", 7)
                + Animals("W", "", "no", 2)
        );

        Assert.Equal(["not given,0,2", "NORTH,2,15", "SOUTH,1,4", "all,3,21"], Counts(ByAbattoir));
    }

    [Fact]
    public void WithOnlyLesions_EveryAnimalThatReachedTheAbattoirCounts_Once()
    {
        Work.Import("herd_id,kind\nE,herd\nNORTH,abattoir\nSOUTH,abattoir");
        Work.Import(Header + Animals("E", "NORTH", "yes", 1) + Animals("E", "NORTH", "", 3) + "m1,2020-12-02,E,,yes");
        Work.Import("animal_id,date,from,to\nm1,2020-12-01,E,SOUTH\nm2,2020-12-01,E,SOUTH\na0,2020-12-01,E,NORTH");
        Work.Import("date,from,to,count\n2020-12-01,E,SOUTH,10\n2019-12-01,E,SOUTH,50");

        Assert.Equal(["NORTH,1,4", "SOUTH,1,12", "all,2,16"], Counts(ByAbattoir));
    }

    [Fact]
    public void RegisterColumnCalledAbattoir_IsStillRead()
    {
        Work.Import("herd_id,abattoir,herd_type\nE,usual,beef", "--as", "herds");
        Work.Import(Header + Animals("E", "NORTH", "yes", 1) + Animals("E", "SOUTH", "no", 3));

        Assert.Equal(["usual,1,4", "all,1,4"], Counts(ByAbattoir));
    }

    // E's 300 cattle are shared 3 to 1 between NORTH and SOUTH, and W's 100 all go to SOUTH: 225 at 20%, and 175 at 5%.
    [Fact]
    public void SurveyByAbattoir_WeighsEachByTheCattleBehindIt()
    {
        Work.Import("herd_id,year,size,slaughtered\nE,2020,300,\nW,2020,100,");
        Work.Import(
            Header
                + Animals("E", "NORTH", "yes", 6)
                + Animals("E", "NORTH", "no", 24)
                + Animals("E", "SOUTH", "no", 10)
                + Animals("W", "SOUTH", "yes", 1)
                + Animals("W", "SOUTH", "no", 9)
        );
        Work.Write("by.yaml", "strata: {years: 2020, by: abattoir}");
        Work.Write("only.yaml", "strata: {years: 2020, only: {abattoir: south}}");

        Near([((225 * 0.2) + (175 * 0.05)) / 400], Figures("survey ~/by.yaml", "apparent"), 1e-12);
        Near([0.05], Figures("survey ~/only.yaml", "apparent"), 1e-12);
    }

    [Theory]
    [InlineData("", "says where an animal was slaughtered")]
    [InlineData("NORTH", "only the animals with a lesion have an abattoir")]
    public void UnknownDenominators_AreRefused(string abattoir, string expected)
    {
        Work.Import("herd_id,year,size,slaughtered,high_risk_animals\nE,2020,300,90,0");
        Work.Import(Header + Animals("E", abattoir, "yes", 2));

        Work.AssertRefused(ByAbattoir, expected, "'abattoir'");
    }

    [Theory]
    [InlineData("no", "yes", "every result from SOUTH is a lesion")]
    [InlineData("", "", "no result is on record from SOUTH")]
    public void AbattoirThatReportsOtherwise_GetsAWarning(string atNorth, string atSouth, string expected)
    {
        Work.Import(
            Header
                + Animals("E", "NORTH", "yes", 1)
                + Animals("E", "NORTH", atNorth, 5)
                + Animals("E", "SOUTH", atSouth, 1)
                + Animals("E", "SOUTH", "", 5)
        );

        Assert.Contains(expected, Work.Run(ByAbattoir).Succeeded().Error);
    }

    [Fact]
    public void YearsThatTheAbattoirsRecordsDoNotReach_AreNotCountedAsClear()
    {
        const string Line = "calc prevalence --years 2019-2020";
        Work.Import("herd_id,year,size,slaughtered\nE,2019,300,70\nE,2020,300,90");
        Work.Import(Header + Animals("E", "NORTH", "yes", 2));

        Assert.Equal(["all,2,90"], Counts(Line));
        Assert.Contains("do not reach 2019, so lesions are unknown", Work.Run(Line).Error);

        Work.Import(Header + Animals("E", "NORTH", "yes", 1), "--covers", "2019..2020");
        Assert.Equal(["all,3,160"], Counts(Line));
    }

    [Fact]
    public void ConfirmationWithABlankLesion_IsALesion()
    {
        Work.Import("animal_id,date,herd_id,lesion,confirmed\na,2020-12-01,E,,yes\nb,2020-12-01,E,no,");

        Assert.Equal(["all,1,2"], Counts("calc prevalence --years 2020"));
    }

    [Fact]
    public void HerdWithNoResult_HasUnknownLesions()
    {
        const string Line = "calc abattoir --years 2020 --by herd --fold 1";
        Work.Import(Header + Animals("E", "NORTH", "", 2));
        Assert.Equal([""], Work.Column(Line, "lesions"));

        Work.Import(Header + Animals("W", "NORTH", "no", 2));
        Assert.Equal(["", "0"], Work.Column(Line, "lesions"));
        Assert.Contains("no result is on record for 1 herd", Work.Run(Line).Error);
    }

    [Fact]
    public void UnknownSlaughterAndSizes_GetWarnings()
    {
        Work.Import("herd_id,area\nE,east\nW,west\nV,west\nU,west");
        Work.Import("herd_id,year,size,slaughtered\nE,2020,300,\nW,2020,100,\nU,2020,50,");
        Work.Import(Header + Animals("E", "", "yes", 1) + Animals("W", "", "no", 1) + Animals("V", "", "no", 1));
        Work.Write("s.yaml", "strata: {years: 2020, by: area}");

        string warnings = Work.Run("calc survey ~/s.yaml").Succeeded().Error;

        Assert.Contains("slaughter is unknown in 1 herd year", warnings);
        Assert.Contains("the size is unknown for 1 herd with inspected animals", warnings);
    }

    /// <summary>Each row's stratum, positive and tested.</summary>
    private string[] Counts(string line) => [.. Work.Csv(line).Select(row => string.Join(',', row.Split(',')[..3]))];

    private string Animals(string herd, string abattoir, string lesion, int count)
    {
        IEnumerable<int> numbers = Enumerable.Range(animalsMade, count);
        animalsMade += count;
        return string.Concat(numbers.Select(number => $"a{number},2020-12-01,{herd},{abattoir},{lesion}\n"));
    }
}
