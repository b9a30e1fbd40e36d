namespace BtbScheduler.Tests.Editions;

public class OverrideTests : EditionCase
{
    [Theory]
    [InlineData("C", "1year", "2027-12-31", "2027-03-06 2027-05-05")]
    [InlineData("C", "1year", "2026-12-31", "")]
    [InlineData("B", "6months", "2027-06-30", "2027-02-11 2027-04-10; 2027-08-11 2027-10-10")]
    [InlineData("A", "never", "2027-12-31", "")]
    [InlineData("A", "never", "2027-06-30", "2027-07-01 2027-08-31")]
    [InlineData("B", "4years", "2027-06-30", "2027-08-11 2027-10-10")]
    public void Override_StandsUntilItExpires(string herd, string every, string expires, string expected)
    {
        // It also changes what is already published.
        Publish();
        Work.Run($"overrides set {herd} --every {every} --expires {expires} --reason r --author a").Succeeded();
        Assert.Equal(
            expected,
            string.Join("; ", Windows(Plan).Where(row => row[..1] == herd).Select(row => row[2..23]))
        );
    }

    [Fact]
    public void Explain_ShowsReasonAuthorAndExpiry()
    {
        Work.Run(
                "overrides set C --every 1year --expires 2028-01-31 --author",
                "Duty vet",
                "--reason",
                "Buys from <anywhere>"
            )
            .Succeeded();
        Publish();
        Assert.All(
            [Work.Run("explain C ~/mine.yaml --as-of 2026-12-31").Output, Work.Run("explain C --edition 1").Output],
            text =>
                Assert.Contains(
                    "The herd would be exempt from routine tests.\n"
                        + "Under override 1, it is tested every 1 year until 2028-01-31. "
                        + "Duty vet made it at 2026-06-15T12:00:00Z: Buys from <anywhere>.",
                    text
                )
        );
    }

    [Fact]
    public void AuditTrail_KeepsWhatWasReplacedAndRemoved()
    {
        Work.Run("overrides set C --every 1year --expires 2028-01-31 --reason first --author X").Succeeded();
        Work.Run("overrides set C --every 6months --expires 2028-01-31 --reason second --author Y").Succeeded();
        Assert.Equal(["6", "6"], Work.Column($"{Plan} --only herd_id=C", "interval_months"));
        Work.Run("overrides remove C --reason appeal --author Z").Succeeded();
        Assert.Equal(
            [
                "1,C,set,12,2028-01-31,ended,2,X,2026-06-15T12:00:00Z,first",
                "2,C,set,6,2028-01-31,ended,3,Y,2026-06-15T12:00:00Z,second",
                "3,C,remove,,,,,Z,2026-06-15T12:00:00Z,appeal",
            ],
            Work.Csv("overrides")
        );
        Assert.Equal(["C"], Work.Column($"{Plan} --exempt", "herd_id"));
    }

    [Fact]
    public void Worker_MakesTheListThatPlanDoes()
    {
        Work.Clock.SetUtcNow(new DateTimeOffset(2027, 1, 5, 12, 0, 0, TimeSpan.Zero));
        Publish(" --season Feb");
        Work.Run("overrides set C --every 1year --expires 2028-01-31 --reason r --author a").Succeeded();
        Work.Run("worker --once --rules ~/mine.yaml --year 2027 --iterations 12 --inbox ~/in --outbox ~/out")
            .Succeeded();
        Assert.Equal(
            Work.Csv("plan ~/mine.yaml --year 2027"),
            File.ReadAllLines(Work.PathOf("out/mine-2027-list.csv"))[1..]
        );
    }

    [Theory]
    [InlineData("overrides set Z --every never --expires 2028-01-31 --reason r --author a", "'Z' is not a herd")]
    [InlineData("overrides set A --every never --expires 2028-01-31 --reason r", "'--author' is required")]
    [InlineData("overrides set A --every weekly --expires 2028-01-31 --reason r --author a", "is not an interval")]
    [InlineData("overrides remove A --reason r --author a", "'A' has no override")]
    public void BadRequest_IsRefused(string line, string expected) => Work.AssertRefused(line, expected);
}
