using BtbScheduler.Application.Inputs;

namespace BtbScheduler.Tests.Records;

/// <summary>A command reads the register once, for its rules, and the other records a moment later.</summary>
public class RegisterReadingTests : WorkspaceTests
{
    [Theory]
    [InlineData("import ~/more.csv", "A B C")]
    [InlineData("imports undo 2", "A")]
    [InlineData("imports", "A B")]
    public void ChangeBetweenTheTwoReads_IsSeen(string between, string herds)
    {
        Work.Import("herd_id\nA");
        Work.Import("herd_id\nB");
        Work.Write("more.csv", "herd_id\nC");
        var caller = new Caller(Work.Clock, new DateOnly(2026, 6, 15), _ => { }, CancellationToken.None);
        using var context = StoreContext.Open(Work.Database, caller);

        context.RuleFiles.Load("annual");
        Work.Run(between).Succeeded();

        Assert.Equal(herds.Split(' '), context.Population.Herds.Select(herd => herd.Id.Text).Order());
    }
}
