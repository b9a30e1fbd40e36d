using System.Security.Cryptography;
using BtbScheduler.Records.Storage;
using BtbScheduler.Tests.Worker.Harness;
using BtbScheduler.Worker;

namespace BtbScheduler.Tests.Records;

/// <summary>A store of any format opens whole.</summary>
public class MigrationTests : WorkspaceTests
{
    /// <summary>
    /// The release's intervals. It took 2001 and 2002 for years without imports, and did not mind that Y lacks a size.
    /// </summary>
    private static readonly string[] AssignedOverAGap =
    [
        "66/001/0001,0,0,\"no rule holds (high_risk_import_years 1 to 3, slaughter_fraction 25%)\"",
        "66/001/0002,0,0,\"no rule holds (high_risk_import_years 1 to 3, slaughter_fraction 66.7%)\"",
        "67/002/0003,,48,\"slaughters_little, if_unknown (high_risk_import_years 2 to 4, slaughter_fraction 20%)\"",
        "S,,48,\"if_unknown (high_risk_import_years unknown, slaughter_fraction unknown)\"",
        "Y,,48,\"if_unknown (high_risk_import_years 0 to 2, slaughter_fraction uncertain)\"",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void OlderStore_GivesWhatItsReleaseGave(int format)
    {
        Open(format);
        AssertAsReleased();
        Assert.Equal(
            format switch
            {
                < 5 => 10,
                5 => 15,
                6 => 16,
                _ => 18,
            },
            Work.Csv("imports").Length
        );
        Assert.Equal(["s3,S,2004-01-01,2003-01-01,,"], Work.Column("quality --fault unclassified", "text"));
        Assert.Equal(["0"], Work.Column($"import {Workspace.Case("residence/movements.csv")}", "added"));
        Assert.Equal(["Y"], Work.Column("trace S --from 2000-01-01", "herd_id"));
        Work.Run("rebuild").Succeeded();
        AssertAsReleased();
    }

    // The start of the SHA-256 of what the release that published the edition wrote.
    [Theory]
    [InlineData("csv", "aa699ed8c67948bd")]
    [InlineData("json", "4d4c2f9e75174590")]
    [InlineData("ics", "5bc124f00f2ed762")]
    [InlineData("html", "b880693928ed337c")]
    public void EditionOfFormat3_IsExportedByteForByte(string format, string hash)
    {
        Open(3);
        Work.Run($"export 1 --format {format} --out ~/list").Succeeded();
        Assert.StartsWith(hash, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Work.PathOf("list")))));
    }

    [Theory]
    [InlineData("csv", "a20d1e48c01e83b9")]
    [InlineData("json", "bb0f8f41b9668b47")]
    [InlineData("ics", "4cc5ce5ac3a63e49")]
    [InlineData("html", "31c03b6d92a7d490")]
    public void EditionOfFormat5_IsExportedByteForByte(string format, string hash)
    {
        Open(5);
        Work.Run($"export 2 --format {format} --out ~/list").Succeeded();
        Assert.StartsWith(hash, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Work.PathOf("list")))));
    }

    [Fact]
    public void IncidentsTestTypesAndTestsOwedOfFormat5_AreKept()
    {
        Open(5);
        Assert.Equal(["record", "slaughter", "herd_test"], Work.Column("incidents", "found_by"));
        Assert.Contains("OURS,herd,0.3,", Work.Csv("test-types"));
        Assert.Contains("67/002/0003:retest:2007-12-01", Work.Column("status --edition 2 --herds", "test_id"));
        using var store = Store.OpenExisting(Work.Database);
        Assert.Equal("S:short_interval:2003-02-08:1", store.Due.Tests("mine", first: 0, count: 1).Single().TestId);
    }

    [Fact]
    public void CoverageUnreadColumnsAndReviewsOfFormat6_AreKept()
    {
        Open(6);
        Assert.Contains("tests,2007-01-01,2007-12-31,2,true,stated", Work.Csv("coverage"));
        Assert.Equal(["visits"], Work.Rows("SELECT heading FROM unread_columns"));
        using var store = Store.OpenExisting(Work.Database);
        Assert.Equal("unknown_test_type", store.Editions.Read(3).Review().Single().Finding);
        Assert.Equal("66/001/0002", store.Reviews.Of("mine").Single().HerdId);
    }

    [Fact]
    public void LocationsNeighboursAndIncidentsOfFormat7_AreKept()
    {
        Open(7);
        Assert.Equal(["66/001/0001,2,herd"], Work.Csv("nearby 66/001/0002 --within 3"));
        Assert.Contains("in herd 66/001/0002, a neighbour", Work.Run("explain 67/002/0003 --edition 4").Output);
        using var store = Store.OpenExisting(Work.Database);
        Assert.Contains(store.Incidents.Of("mine", "66/001/0002").Single().Around, herd => herd.IsNeighbour);
    }

    // Edition 1, for 2004, gave Y two tests under an override. Neither is on record.
    [Fact]
    public void TestsOfAnEditionOfFormat3_AreStillOwed_UnderTheIdsThatStatusGives()
    {
        Open(3);
        string[] ids = ["Y:routine:1", "Y:routine:2"];
        Assert.Equal(ids, Work.Column("status --edition 1 --herds", "test_id"));
        Assert.Subset(Work.Column("due scotland-2012 --as-of 2005-12-31", "test_id").ToHashSet(), ids.ToHashSet());
    }

    [Fact]
    public void OverridesOfFormat3_StayInTheTrailAndTheEdition()
    {
        Open(3);
        Assert.Equal(["dealer", "appeal"], Work.Column("overrides", "reason"));
        Assert.Contains(
            "Under override 1, it is tested every 6 months",
            Work.Run("explain Y --edition 1").Succeeded().Output
        );
    }

    [Fact]
    public void EveryFormat_HasAStoreHere()
    {
        Store.OpenOrCreate(Work.Database).Dispose();
        Assert.All(Work.Rows("SELECT version FROM migrations"), format =>
            Assert.True(
                File.Exists(Workspace.Case($"stores/format-{format}.sqlite")),
                $"Add a store of format {format} to Cases/stores."
            )
        );
    }

    // Its second night took all five herds from four-yearly to two-yearly, which made S, last tested in 2003, overdue.
    [Fact]
    public void WorkOfFormat4_IsStillServed_AndItsScheduleGoesOn()
    {
        Open(4);
        WorkerOptions options = HostedWorker.Options(Work) with
        {
            Rules = [Work.Write("mine.yaml", "name: mine\nintervals: [{every: 2 years}]")],
            Year = 2007,
            TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/London"),
            Web = HostedWorker.AnyPort,
        };
        Assert.Equal(
            [.. Enumerable.Repeat("interval", 5), "overdue"],
            Work.Column("runs --changes 3", "change").Order()
        );
        using (var worker = new HostedWorker(Work, options, new DateTimeOffset(2026, 12, 21, 3, 0, 0, TimeSpan.Zero)))
        {
            Assert.Contains("\nS,24,2007-01-01,2007-02-28,catch-up,", worker.Get("/list.csv").Body);
            Assert.Contains("\"date\":\"2003-02-08\"", worker.Get("/api/herd?id=S").Body);
            Assert.Contains("mine misses a target", worker.Get("/").Body);
        }

        using var later = new HostedWorker(Work, options, new DateTimeOffset(2026, 12, 25, 12, 0, 0, TimeSpan.Zero));
        later.UntilSucceeded(4);
        Assert.Equal(0, HostedWorker.Runs(Work)[^1].IntervalsChanged);
    }

    [Fact]
    public void MigrationThatFails_LeavesTheStoreAsItWas()
    {
        using var old = new Workspace(onFile: true);
        File.Copy(Workspace.Case("stores/format-1.sqlite"), old.Database);
        old.Execute("CREATE TABLE alerts (in_the_way TEXT)");
        string[] before = old.Rows("SELECT sql FROM sqlite_master");

        Assert.Equal(1, old.Run("imports").Code);

        Assert.Equal(before, old.Rows("SELECT sql FROM sqlite_master"));
        Assert.Equal(["1"], old.Rows("SELECT version FROM migrations"));
    }

    [Fact]
    public void AmendmentOfFormat1_CanBeUndone()
    {
        Open(1);
        Work.Run("imports undo 10").Succeeded();
        Assert.StartsWith("Y,2003,10,1,", Work.Csv("history --years 2003")[^1]);
    }

    [Fact]
    public void SpellingsOfFormat1_BecomeOne()
    {
        Open(
            1,
            """
            INSERT INTO movements (import_id, animal_id, date, "from", "to", type)
            VALUES (3, 'uk 500000 000000', '2003-04-01', NULL, '660010001', 'birth')
            """
        );
        AssertAsReleased();
    }

    [Fact]
    public void NumbersOfFormat1_StayAsTheyAreWhereNothingIsBritish()
    {
        Open(1, "DELETE FROM herds; DELETE FROM movements; UPDATE herd_years SET herd_id = '60450789'");
        Work.Import("herd_id,year,size,slaughtered\n60450789,2005,7,0");
        Assert.Equal(["60450789", "S"], Work.Column("history --years 2003", "herd_id"));
    }

    /// <summary>PostgreSQL came with format 4, so an older store gets there by way of a restore.</summary>
    private void Open(int format, string edit = null)
    {
        if (Work.IsOnServer && format >= 4)
        {
            Work.Execute(File.ReadAllText(Workspace.Case($"stores/format-{format}.postgresql")));
            return;
        }

        using var old = new Workspace(onFile: true);
        File.Copy(Workspace.Case($"stores/format-{format}.sqlite"), old.Database);
        if (edit is not null)
        {
            old.Execute(edit);
        }

        if (Work.IsOnServer)
        {
            Work.Run("restore", old.Database).Succeeded();
        }
        else
        {
            File.Move(old.Database, Work.Database);
        }
    }

    private void AssertAsReleased()
    {
        foreach (
            string result in ("\n" + File.ReadAllText(Workspace.Case("stores/expected.txt"))).TrimEnd().Split("\n# ")[
                1..
            ]
        )
        {
            // A later version may add columns at the end, and say more in an explanation's last row.
            string[] lines = result.Split('\n');
            string[] rows = [.. Work.Csv(lines[0]).Where(row => !row.Contains(",mine,succeeded,"))];
            string[] expected = lines[2..];
            if (lines[0].StartsWith("plan", StringComparison.Ordinal))
            {
                expected = Corrected(expected, hasEdition: Work.Csv("editions").Length > 0);
            }
            else if (lines[0].StartsWith("assign", StringComparison.Ordinal))
            {
                expected = AssignedOverAGap;
            }

            Assert.Equal(expected.Length, rows.Length);
            Assert.All(expected.Zip(rows).Where(pair => !pair.First.Contains(",outcome,")), pair =>
                Assert.StartsWith(pair.First, pair.Second)
            );
        }
    }

    /// <summary>
    /// That release missed two things: S has had no clear test since its reactor, and Y has missed the edition's tests.
    /// </summary>
    private static string[] Corrected(string[] released, bool hasEdition)
    {
        const string Missed = "Y,12,2006-01-01,2006-02-28,catch-up,11,,the same for every herd";
        return
        [
            "S,12,2006-01-01,2006-02-28,catch-up,,2003-02-08,an incident has been open since 2003-02-08",
            .. hasEdition ? [Missed, Missed] : released[1..2],
            .. released[2..],
            released[0].Replace("catch-up", "breakdown"),
        ];
    }
}
