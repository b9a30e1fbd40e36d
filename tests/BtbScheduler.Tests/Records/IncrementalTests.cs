using System.Text;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Tests.Records;

/// <summary>Figures kept up night by night are those that the same records give all at once.</summary>
[Slow]
public class IncrementalTests : WorkspaceTests
{
    private static readonly string[] Holdings =
    [
        "A",
        "B",
        "C",
        "10/001/0001",
        "10/001/0001/01",
        "10/001/0001/02",
        "M",
        "K",
    ];

    [Fact]
    public void Nights_GiveWhatOneImportAndARebuildGive() => Seeded.Check(30, random =>
        {
            using Workspace nightly = new(),
                whole = new();
            string[] files =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 9))
                    .Select(_ => Night(random, corrections: true))
                    .Prepend(Opening),
            ];
            string[] paths = [.. files.Select((text, night) => nightly.Write($"{night}.csv", text))];
            Array.ForEach(paths, path => nightly.Run("import", path).Succeeded());
            whole.Run("import", paths).Succeeded();
            string kept = Figures(nightly);
            Assert.Equal(Figures(whole), kept);
            nightly.Run("rebuild").Succeeded();
            Assert.Equal(kept, Figures(nightly));
        });

    [Fact]
    public void Undo_GivesWhatAStoreThatNeverHadTheFileGives() => Seeded.Check(20, random =>
        {
            using Workspace undone = new(),
                without = new();
            string[] files =
            [
                .. Enumerable.Range(0, 6).Select(_ => Night(random, corrections: false)).Distinct().Prepend(Opening),
            ];
            int dropped = random.Next(1, files.Length);
            Array.ForEach(files, file => undone.Import(file));
            undone.Run($"imports undo {dropped + 1}").Succeeded();
            without.Run(
                "import",
                [
                    .. files
                        .Select((text, night) => without.Write($"{night}.csv", text))
                        .Where((_, night) => night != dropped),
                ]
            );
            Assert.Equal(Figures(without), Figures(undone));
        });

    [Fact]
    public void ManyNights_AreFoldedWithoutLoss()
    {
        var random = new Random(1);
        Work.Import("herd_id,kind\nA,\nB,\nC,\nM,market\nK,abattoir");
        Work.Import("area,risk\nB,high");
        for (int night = 0; night < 70; night++)
        {
            Work.Import(Movements(random, ["A", "B", "C", "M", "K"], corrections: true));
        }

        string kept = Figures(Work);
        Work.Run("rebuild").Succeeded();
        Assert.Equal(kept, Figures(Work));
    }

    [Fact]
    public void Night_TracesOnlyTheAnimalsThatItChanges()
    {
        const string header = "animal_id,date,from,to\n";
        Work.Import(header + string.Concat(Enumerable.Range(0, 500).Select(animal => $"{animal},2002-01-01,,A\n")));
        string night = Work.Write(
            "night.csv",
            header + "1,2003-01-01,A,B\n1,2003-02-01,B,C\n2,2002-01-01,,A\nnew,2003-01-01,,A"
        );
        using var store = Store.OpenExisting(Work.Database);
        var importer = new Importer(store, Work.Clock, _ => { });
        importer.Import([RecordFile.Open(night)], TestContext.Current.CancellationToken);
        Assert.Equal(2, importer.AnimalsTraced);
    }

    [Fact]
    public void FileTooLargeToSortAtOnce_BringsEachAnimalTogether()
    {
        const int animals = 140_000;
        var text = new StringBuilder("animal_id,date,from,to,type\n");
        foreach (string rest in (string[])["2003-12-01,,K,slaughter", "2002-01-01,,A,birth"])
        {
            text.AppendJoin(
                "",
                Enumerable.Range(0, animals).Select(animal => $"an id of over sixteen bytes {animal},{rest}\n")
            );
        }

        Work.Import(text.ToString());
        Assert.Equal([$"A,2003,{animals},{animals},,"], Work.Csv("history --years 2003"));
    }

    private static string Opening => "animal_id,date,from,to\nfirst,2001-01-01,,A\nlast,2004-12-01,,A";

    private static string Figures(Workspace work)
    {
        using var store = Store.OpenExisting(work.Database);
        List<string> faults = [];
        store.ReadPopulation().ReportFaults(faults.Add);
        return string.Join(
            '\n',
            [.. work.Csv("history --years 2001-2004"), .. work.Csv("assign improved --years 2001-2004"), .. faults]
        );
    }

    private static string Day(Random random) =>
        $"{new DateOnly(2001, 12, 28).AddDays((365 * random.Next(3)) + (3 * random.Next(4))):O}";

    private static string Lines(Random random, string header, Func<string> row) =>
        string.Join('\n', Enumerable.Range(0, random.Next(2, 12)).Select(_ => row()).Prepend(header));

    private static string Night(Random random, bool corrections) =>
        random.Next(10) switch
        {
            0 => "herd_id,kind\nA,herd\n"
                + $"{random.Pick(Holdings[1..])},{random.Pick("herd", "market", "abattoir", "external")}",
            1 =>
                $"area,risk,from\n{random.Pick("B", "C", "10")},{random.Pick("high", "high", "low")},{random.Pick("", Day(random))}",
            2 => Lines(random, "animal_id,date,herd_id,abattoir", () =>
                $"{random.Next(12)},{Day(random)},{random.Pick(Holdings)},K"
            ),
            3 => Lines(random, "animal_id,herd_id,date_in,date_out", () =>
                $"{random.Next(12)},{random.Pick(Holdings)},{Day(random)},{random.Pick("", "2004-02-01")}"
            ),
            4 => Lines(random, "count,date,from,to", () =>
                $"{random.Next(1, 4)},{Day(random)},{string.Join(',', random.Shuffled(Holdings)[..2])}"
            ),
            _ => Movements(random, Holdings, corrections),
        };

    // New rows outnumber corrections, so that those that match nothing never refuse the file.
    private static string Movements(Random random, string[] holdings, bool corrections)
    {
        string Row(string correction)
        {
            string[] ends = random.Shuffled(holdings);
            string move = random.Pick(
                $",{ends[0]},birth",
                $"{ends[0]},,death",
                $"{ends[0]},K,slaughter",
                $",{ends[0]},move"
            );
            return $"{random.Next(12)},{Day(random)},{random.Pick(move, $"{ends[0]},{ends[1]},move")},{random.Next(3)},{correction}";
        }

        return Lines(random, "animal_id,date,from,to,type,record_id,correction", () =>
            Row("") + (corrections && random.Next(2) == 0 ? "\n" + Row(random.Pick("amend", "cancel")) : "")
        );
    }
}
