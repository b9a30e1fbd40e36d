namespace BtbScheduler.Tests.Contacts;

/// <summary>Random trade of named animals and batches, with markets, round trips and many moves on one day.</summary>
public class ChainProperties
{
    private const string Header = "animal_id,date,from,to,type,count,via\n";
    private const string Period = "--from 2025-12-29 --to 2026-01-04";
    private const string Register = "herd_id,kind\nA,\nB,\nC,\nD,\nE,\nF,\nG,\nM,market";

    private static readonly string[] Herds = ["A", "B", "C", "D", "E", "F", "G"];
    private static readonly string[] Holdings = [.. Herds, "M"];
    private static readonly DateOnly First = new(2025, 12, 29);
    private static readonly DateOnly Last = new(2026, 1, 4);

    [Fact]
    public void NetworkAndTraces_EqualThePlainVersion_AndNeverGoBackInTime() => Seeded.Check(24, random =>
        {
            (List<string> rows, PlainChains plain) = Trade(random);
            using Workspace work = Store(rows);
            Assert.Equal(
                Holdings.Select(id =>
                    $"{id},{plain.InDegree(id)},{plain.OutDegree(id)},{plain.Chain(id, isOut: false).Count},{plain.Chain(id, isOut: true).Count}"
                ),
                work.Csv($"network {Period}").Select(row => row[..row.LastIndexOf(',')])
            );

            HashSet<(string, string)> reaches = [];
            HashSet<(string, string)> isReachedFrom = [];
            foreach (string id in Holdings)
            {
                string[][] links = [.. work.Csv($"trace {id} {Period}").Select(row => row.Split(','))];
                Assert.Equal(
                    Expected(id, "in").Concat(Expected(id, "out")).Order(),
                    links.Select(link => string.Join(' ', link[..4])).Order()
                );
                Assert.All(links, link => Assert.True(plain.IsInOrder(link[^1].Split(" > ")), link[^1]));
                Assert.All(links, link => Assert.Equal($"{link[^1].Count(letter => letter == '>')}", link[2]));
                reaches.UnionWith(links.Where(link => link[0] == "out").Select(link => (id, link[1])));
                isReachedFrom.UnionWith(links.Where(link => link[0] == "in").Select(link => (link[1], id)));
            }

            Assert.Equal(reaches.Order(), isReachedFrom.Order());

            IEnumerable<string> Expected(string id, string direction) =>
                plain
                    .Chain(id, direction == "out")
                    .Select(each => $"{direction} {each.Key} {each.Value.Steps} {each.Value.First:O}");
        });

    [Fact]
    public void RowOrder_SeparateImports_AnUndoAndARebuild_ChangeNothing() => Seeded.Check(12, random =>
        {
            (List<string> rows, _) = Trade(random);
            using Workspace once = Store(rows);
            using Workspace nightly = Store([]);
            foreach (string[] night in random.Shuffled(rows).Chunk(7))
            {
                nightly.Import(Header + string.Join('\n', night));
            }

            nightly.Import(Header + "a0,2025-12-30,A,G,move,,\n,2026-01-01,G,A,move,40,M\na1,2026-03-01,,,death,,");
            nightly.Run($"imports undo {nightly.Column("imports", "import_id")[^1]}").Succeeded();
            string[] expected = Answers(once);
            Assert.Equal(expected, Answers(nightly));
            nightly.Run("rebuild").Succeeded();
            Assert.Equal(expected, Answers(nightly));

            static string[] Answers(Workspace work) =>
                [
                    .. work.Csv($"network {Period}"),
                    .. Holdings.SelectMany(id =>
                        work.Csv($"trace {id} {Period}").Concat(work.Csv($"trace {id} {Period} --animals"))
                    ),
                ];
        });

    // 1,500 origins need two blocks of bits, and the moves of one day come in the worst order.
    [Fact]
    public void LongChainOnOneDay_IsFollowedToItsEnd()
    {
        const int Length = 1500;
        using var work = new Workspace();
        work.Import(
            Header
                + string.Join(
                    '\n',
                    Enumerable.Range(1, Length).Select(at => $"a{at},2026-01-01,H{at},H{at - 1},move,,")
                )
        );
        Assert.Equal(
            Enumerable.Range(0, Length + 1).Select(at => $"H{at} {Length - at} {at}").Order(StringComparer.Ordinal),
            work.Csv($"network {Period}")
                .Select(row => row.Split(','))
                .Select(row => $"{row[0]} {row[3]} {row[4]}")
                .Order(StringComparer.Ordinal)
        );
    }

    private static Workspace Store(List<string> rows)
    {
        var work = new Workspace();
        work.Import(Register);
        if (rows.Count > 0)
        {
            work.Import(Header + string.Join('\n', rows));
        }

        return work;
    }

    private static (List<string> Rows, PlainChains Plain) Trade(Random random)
    {
        List<string> rows = [];
        List<(string, string, DateOnly)> moves = [];
        for (int lot = 0; lot < 9; lot++)
        {
            bool isNamed = random.Next(3) > 0;
            string at = random.Pick(Herds);
            DateOnly day = First.AddDays(random.Next(-2, 6));
            for (int sales = isNamed ? random.Next(1, 4) : 1; sales > 0; sales--)
            {
                string buyer = random.Pick([.. Herds.Except([at])]);
                string via = random.Next(4) == 0 ? "M" : "";
                rows.Add($"{(isNamed ? $"a{lot}" : "")},{day:O},{at},{buyer},move,{(isNamed ? "" : lot + 2)},{via}");
                moves.AddRange(via == "" ? [(at, buyer, day)] : [(at, via, day), (via, buyer, day)]);
                at = buyer;
                day = day.AddDays(random.Next(1, 3));
            }
        }

        return (rows, new PlainChains(moves, First, Last));
    }
}
