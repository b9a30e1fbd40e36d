using BtbScheduler.Planning;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Planning.Risk;
using BtbScheduler.Records.Storage;
using BtbScheduler.Tests.Owed;

namespace BtbScheduler.Tests.Contacts;

public class ContactFactTests : ExposureCase
{
    private const string Trade = """
        animal_id,date,from,to,type,count,via
        a1,2024-03-01,A,B,move,,M
        a2,2024-03-01,A,B,move,,M
        c1,2024-04-01,C,B,move,,
        d1,2024-02-01,D,A,move,,
        e1,2024-05-01,E,C,move,,
        b1,2025-06-01,B,F,move,,
        """;

    // B bought from A, through the market, and from C. D sold to A in time to reach B, but E sold to C too late.
    [Fact]
    public void Facts_CountHomesChainsAndExposedAnimals()
    {
        ImportTrade();
        Assert.Equal(["2", "4", "2"], FactsOf("B"));
        Assert.Equal(["1", "5", "0"], FactsOf("F"));
        Assert.Equal(["0", "0", "0"], FactsOf("D"));
    }

    [Fact]
    public void UnknownOriginOrGap_LeavesALowerBound_WhichExemptsNoHerd()
    {
        ImportTrade();
        Moves("stranger,2025-01-01,,D,move");
        Assert.Equal(["at least 1", "at least 0", "at least 0"], FactsOf("D"));
        Assert.Equal(["at least 2", "at least 4", "at least 2"], FactsOf("B", "2022-2025"));
        Assert.Equal(["unknown", "unknown", "unknown"], FactsOf("Silent"));
        Work.Write("r.yaml", "name: r\nintervals: [{when: source_herds <= 1, every: never}, {every: 4 years}]");
        Assert.Equal(
            ["A 0", "B 48", "C 0", "D 48", "E 0", "F 0", "Silent 48"],
            Rows("assign ~/r.yaml --years 2024-2025", "herd_id interval_months")
        );
    }

    [Fact]
    public void RecordsInMemory_GiveTheSameFacts()
    {
        var day = new DateOnly(2024, 3, 1);
        var population = new Population(
            new CattleRecords
            {
                Animals = [new("a1", [new Movement(day, new("A"), new("B"), MoveType.Move)], [])],
                Batches = [new(new Movement(day.AddDays(1), new("B"), new("C"), MoveType.Move), 5)],
            }
        );
        var window = FactWindow.Over(population, new YearRange(2024, 2024), _ => { });
        Assert.Equal(2, window.FactOf(population.Find("C"), "ingoing_chain").OnRecord.ToDouble());
        Assert.Equal(1, window.FactOf(population.Find("C"), "source_herds").OnRecord.ToDouble());
    }

    // H0 to H149 stand in a row, 100 m apart. H0, H100 and H101 had an incident. Far has no location.
    [Fact]
    public void LocalIncidence_IsOfTheNearestHundredOthers_ElseTheArea()
    {
        int[] all = [.. Enumerable.Range(0, 150)];
        Work.Import(
            "herd_id,area,easting,northing\nFar,West,,\n"
                + string.Join('\n', all.Select(at => $"H{at},West,{300_000 + (100 * at)},800000"))
        );
        Work.Import(
            "herd_id,year,size,slaughtered,breakdowns\nFar,2025,9,0,0\n"
                + string.Join('\n', all.Select(at => $"H{at},2025,9,0,{(at is 0 or 100 or 101 ? 1 : 0)}"))
        );
        Assert.Equal(["1%", "2%", "2%"], [LocalIncidence("H0"), LocalIncidence("H149"), LocalIncidence("Far")]);

        // Its incident may have been next door: 2 of 101.
        Work.Import("herd_id,year,size,slaughtered,breakdowns\nFar,2025,9,0,1");
        Assert.Equal("1% to 2%", LocalIncidence("H0"));

        string LocalIncidence(string herd) => Fact(herd, "local_incidence", "2025");
    }

    // A sale on the same day hides a purchase from the herd's size, and must not hide it from the term.
    [Fact]
    public void TermsOfAFit_CountTheTwoYearsBefore()
    {
        ImportTrade();
        Moves("b2,2024-04-01,B,F", "late,2026-01-01,E,B");
        using var store = Store.OpenExisting(Work.Database);
        Population population = store.ReadPopulation(TestContext.Current.CancellationToken);
        var earlier = new EarlierYears(population);
        Herd herd = population.Find("B");
        Assert.Equal(
            [Math.Log(1 + 3), Math.Log(1 + 2), Math.Log(1 + 4), Math.Log(1 + 2)],
            [
                earlier.Purchases(herd, 2026),
                earlier.SourceHerds(herd, 2026),
                earlier.IngoingChain(herd, 2026),
                earlier.AnimalsFromIncidentHerds(herd, 2026),
            ]
        );
    }

    [Fact]
    [Slow]
    public void FitAndDiscovery_ReadThem_OnTheSample()
    {
        const string Names = "source_herds,ingoing_chain,animals_from_incident_herds,local_incidence";
        Work.Run("import", Path.Combine(AppContext.BaseDirectory, "sample")).Succeeded();
        Assert.Subset(
            Work.Column($"fit --years 2021-2026 --terms log_size,{Names}", "term").ToHashSet(),
            Names.Split(',').ToHashSet()
        );
        Work.Run($"optimise --discover --facts {Names} --years 2019-2025 --iterations 24 --out ~/found.yaml");
        Assert.Contains(Names.Split(','), File.ReadAllText(Work.PathOf("found.yaml")).Contains);
    }

    [Fact]
    public void ReleasedRuleFile_MayUseTheirNamesForItsOwn()
    {
        Work.Import("herd_id,local_incidence\nA,high");
        Work.Write(
            "r.yaml",
            "name: r\nparameters: {source_herds: 3}\nintervals: [{when: local_incidence == \"high\" and source_herds == 3, every: 1 year}, {every: never}]"
        );
        Assert.Equal(["12"], Rows("plan ~/r.yaml --year 2027", "interval_months"));
    }

    private void ImportTrade()
    {
        Work.Import("herd_id,kind\nA,\nB,\nC,\nD,\nE,\nF,\nSilent,\nM,market");
        Work.Import(Trade, "--covers", "2024..2025");
        Work.Import("herd_id,date,reactors,confirmed\nA,2024-01-01,0,0\nA,2025-01-01,1,1", "--covers", "2024..2025");
    }

    private string[] FactsOf(string herd, string years = "2024-2025") =>
        [
            Fact(herd, "source_herds", years),
            Fact(herd, "ingoing_chain", years),
            Fact(herd, "animals_from_incident_herds", years),
        ];

    private string Fact(string herd, string name, string years)
    {
        Work.Write("f.yaml", $"name: f\nintervals: [{{when: {name} > 0, every: 1 year}}, {{every: 4 years}}]");
        return Rows($"explain {herd} ~/f.yaml --years {years}", "result")[0];
    }
}
