using BtbScheduler.Core.Names;

namespace BtbScheduler.Tests.Evidence;

/// <summary>One reading of names and numbers, wherever they meet.</summary>
public class NameTests : EvidenceWorkspace
{
    [Theory]
    [InlineData("Mid Devon", "mid\u00A0 DEVON")]
    [InlineData("Ynys M\u00F4n", "Ynys Mo\u0302n")]
    [InlineData("Vi\u1EC7t", "Vie\u0323\u0302t")]
    [InlineData("St Mary's", "St Mary\u2019s")]
    [InlineData("North-East", "North\u2013East")]
    [InlineData("07/002", "7/2")]
    [InlineData("08/002", "8002")]
    [InlineData("06", "6.0")]
    [InlineData("1200", "1,200")]
    [InlineData("A1", "\uFF21\uFF11")]
    public void TwoSpellings_AreOneName_InAreasConditionsListsAndCapacities(string one, string other)
    {
        Work.Import($"area,risk\n\"{one}\",high\n*,low");
        Work.Import($"herd_id,area\n{Devon},\"{other}\"\n{Buyer},Fife");
        Work.Import(Moves + SmallHerd() + Sale(2023) + Sale(2024));
        Work.Write(
            "r.yaml",
            $"name: r\nintervals:\n  - when: area == \"{one}\"\n    every: 6 months\n  - every: 1 year"
        );
        Work.Write("vets.csv", $"area,tests\n\"{one}\",5");

        Assert.Equal("2", Fact("high_risk_consignments"));
        Assert.Equal(["6", "12"], Work.Column("assign ~/r.yaml --years 2025", "interval_months"));
        Assert.Equal(
            Devon,
            Assert.Single(Work.Json($"plan annual {For2027} --only", $"area={one}")).GetProperty("herd_id").GetString()
        );
        Assert.DoesNotContain(
            "capacity does nothing",
            Work.Run($"plan annual {For2027} --capacity ~/vets.csv").Succeeded().Error
        );
    }

    [Theory]
    [InlineData("H\u00E5bo", "Habo")]
    [InlineData("1.5", "15")]
    [InlineData("1-2", "1002")]
    [InlineData("000E1", "0")]
    [InlineData("06/345/6789", "06/345/6789/02")]
    public void DifferentNames_StayApart(string one, string other) =>
        Assert.False(NameComparer.Instance.Equals(one, other));

    [Theory]
    [InlineData("County", "Devon", "")]
    [InlineData("County", "Fife", "Fife,low")]
    [InlineData("Parish", "1", "")]
    public void RegistersColumn_DoesNotHideTheRiskOfTheCph(string column, string value, string moreAreas)
    {
        ImportAreas();
        Work.Import($"area,risk\n{moreAreas}");
        Work.Import($"CPH,Keeper,{column}\n{Devon},One,{value}\n{Buyer},Two,");
        Work.Import(Moves + SmallHerd() + Sale(2023) + Sale(2024));
        Assert.Equal("2", Fact("high_risk_consignments"));
        Assert.DoesNotContain(Buyer, Exempt());
    }

    [Theory]
    [InlineData(";", "1.200")]
    [InlineData(";", "1 200")]
    [InlineData(";", "1.200,5")]
    [InlineData(",", "\"1,200\"")]
    [InlineData(",", "1\u202F200")]
    public void FurtherColumn_ReadsThousands(string separator, string acres)
    {
        Work.Import($"herd_id{separator}acres\nA{separator}{acres}\nB{separator}999");
        Work.Write(
            "r.yaml",
            "name: r\nintervals: [{when: acres > 1000 and acres < 1201, every: 1 year}, {every: never}]"
        );
        Assert.Equal(["B"], Exempt("~/r.yaml"));
        Assert.DoesNotContain("if_unknown", Warnings("~/r.yaml"));
    }

    [Fact]
    public void TextWhereANumberIsNeeded_IsNamedWithItsColumn()
    {
        Work.Import("herd_id,acres\nA,lots");
        Work.Write("r.yaml", "name: r\nintervals: [{when: acres > 1000, every: 1 year}, {every: never}]");
        Assert.Contains("cannot use the acres \"lots\"", Warnings("~/r.yaml"));
        Assert.Equal(["A unknown_fact"], Review("~/r.yaml"));
    }

    [Theory]
    [InlineData("", "10", "10.0", "10")]
    [InlineData("", "F1", "f 1", "F1")]
    [InlineData("", "00001", "1", "00001 1")]
    [InlineData("00001", "00001", "1", "00001")]
    [InlineData("A a", "A", "a", "A a")]
    public void IdsThatDifferOnlyInSpelling_AreOneHerd_UnlessTheRegisterListsBoth(
        string register,
        string one,
        string other,
        string herds
    )
    {
        Work.Import($"herd_id\n{register.Replace(' ', '\n')}");
        Work.Import(Moves + Births(one, "2024-01-01") + Births(other, "2025-01-01"));
        Outcome outcome = Work.Run("history --years 2025").Succeeded();
        Assert.Equal(herds.Split(' '), Work.Column("history --years 2025", "herd_id"));
        Assert.Equal(register != "A a", outcome.Error.Contains("ids "));
    }

    [Fact]
    public void AnimalWhoseIdBecameAFloat_IsOneAnimal()
    {
        Work.Import(Moves + "10,2024-01-01,,A,birth\n10.0,2025-01-01,A,B,move");
        Assert.Equal(2, Work.Csv("animal 10").Length);
    }

    [Theory]
    [InlineData("herd_id=66/1/1")]
    [InlineData("county=66")]
    [InlineData("parish=66/1")]
    [InlineData("country=scotland")]
    public void Only_TakesAnySpelling(string only)
    {
        Work.Import($"herd_id\n{Devon}\n{Buyer}");
        Assert.Equal([Buyer], Work.Column($"plan annual {For2027} --only {only}", "herd_id"));
    }
}
