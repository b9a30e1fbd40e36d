namespace BtbScheduler.Tests.Editions;

public class DiffTests : EditionCase
{
    [Fact]
    public void TwoEditions_NameTheFactThatDidIt()
    {
        Publish();
        Work.Import("herd_id,year,size,slaughtered\nA,2026,100,15\nB,2026,100,25\nC,2026,100,24\nD,2026,1,0");
        Work.Import("herd_id\nD");
        Publish();
        Assert.Equal(["leaves", "joins", "joins"], Work.Column("diff 1 2", "change"));
        Assert.Equal(
            [
                "slaughters_little does not hold (slaughter_fraction 20% -> 25%)",
                "slaughters_little now holds (slaughter_fraction 30% -> 24%)",
                "it is a new herd in the records",
            ],
            Work.Column("diff 1 2", "cause")
        );
        Assert.Empty(Work.Csv("diff 2 2"));
    }

    [Theory]
    [InlineData(
        "low=31%",
        "C,joins,0,12,,2027-05-05,slaughters_little now holds (low 25% -> 31%),C:routine:2,routine,free,free"
    )]
    [InlineData(
        "low=15%",
        "B,leaves,12,0,2027-10-10,,slaughters_little does not hold (low 25% -> 15%),B:routine:2,routine,free,free"
    )]
    public void Trial_NamesTheParameter(string change, string expected) =>
        Assert.Equal([expected], Work.Csv($"diff ~/mine.yaml ~/mine.yaml --as-of 2026-12-31 --set {change}"));

    [Fact]
    public void OtherPolicy_GivesBothReasons() =>
        Assert.Equal(
            ["annual: the same for every herd; was mine: no rule holds (slaughter_fraction 30%)"],
            Work.Column("diff ~/mine.yaml annual --as-of 2026-12-31", "cause")
        );

    [Fact]
    public void EditionAgainstTodaysRules_ShowsAChangedIntervalAndAnOverride()
    {
        Publish();
        Work.Run("overrides set B --every never --expires 2030-01-01 --reason fattening --author Vet").Succeeded();
        Assert.Equal(
            ["often \"1 year\" -> \"2years\"", "override 1: exempt until 2030-01-01, by Vet: fattening"],
            Work.Column("diff 1 ~/mine.yaml --as-of 2026-12-31 --set often=2years", "cause")
        );
    }
}
