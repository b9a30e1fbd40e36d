using System.Text;

namespace BtbScheduler.Tests.Records;

/// <summary>Any file gives a result or a clear error, and what it leaves in the store can be read.</summary>
[Slow]
public class FileFuzzTests
{
    private static readonly string[] Awkward =
    [
        "",
        "\"",
        "\"\"",
        ",",
        ";",
        "|",
        "\t",
        "\n",
        "\r",
        "\0",
        "\uFEFF",
        "\u00A0",
        "😀",
        "NA",
        "-",
        "-1",
        "0",
        "1e999",
        "NaN",
        "2147483648",
        "10000000",
        "1.23E+11",
        "=\"\"",
        "=\" \"",
        "9999-12-31",
        "0001-01-01",
        "1900-01-01",
        "2200-12-31",
        "13/01/03",
        "01/13/03",
        "99999",
        "00/000/0000",
        "10/001/0001/02",
        "100010001",
        "cancel",
        "amend",
        "Total",
        "H",
        "C",
        "D",
        "T",
        "date",
        "herd_id",
        "count",
        "birth",
    ];

    private static readonly string[] Tables =
    [
        "herd_id,kind,area,start_date,end_date,organic,correction\n"
            + "A,herd,10,2001-01-01,,yes,\nB,MA,,,2005-01-01,no,amend\nA,,,,,,cancel\n",
        "area,risk,from,to\n10,high,2001-01-01,2004-01-01\n10/001,low,,\nA,edge,,\n",
        "herd_id;year;size;slaughtered;p_intro\nA;2003;1.200;3;0,5\nB;2003;4;NA;1%\nB;2004;4;0;\n",
        "herd_id,date,animals,reactors,test_id,action\nA,13/01/2003,9,1,t1,\n"
            + "A,14/01/2003,9,0,t1,amend\nA,14/01/2003,,,t2,add\n",
        "animal_id,date,from,to,type,count,record_id,correction\n1,2002-01-01,,A,birth,,a,\n1,2003-01-01,A,B,move,,b,\n"
            + ",2003-01-01,A,B,,4,c,\n1,2003-02-01,A,K,slaughter,,b,amend\n"
            + "1,2002-01-01,,A,,,a,cancel\n,2003-01-01,A,B,,5,c,amend\n",
        "animal_id,herd_id,date_in,date_out,exit,action\n1,A,20020101,20030101,move,\n"
            + "1,B,20030101,,,\n1,B,20030101,20040101,death,amend\n",
        "animal_id,date,herd_id,abattoir,lesion\n1,37622,A,K,no\n2,37623,,K,yes\n3,37624,B,,\n",
        "eartag,movement_date,off_cph,on_cph,trans_cph,birth,death\nUK123456700001,2002-01-01,,100010001,,t,f\n"
            + "UK123456700001,2003-01-01,100010001,1234,100018000,f,f\nUK123456700002,2003-01-01,100010001,,,t,t\n",
        "departure_date,departure_cph,read_location,dest_cph,qty\n"
            + "2003-01-01,10/001/0001,10/001/8000,66/001/0001,4\n2003-01-02,A,,B,1\n",
        "H|CT|x\nC|RECORD_TYPE|MOV_ID|MOV_CURRENT_STATUS|MOV_RAN_ID|MOV_LOC_ID|MOV_MOVEMENT_TYPE|MOV_MOVEMENT_DATE|MOV_REPORTED_EARTAG\n"
            + "D|1|1|5|1|00|01-JUL-02|UK123456700001\nD|2|1|5|1|03|01-JUL-03|\nD|2|C|5|1|03|01-JUL-03|\nT|CT|x|3\n",
        "premises_id,premises_type,cph\n1,AH,10/001/0001\nA,SR,\n1,MA,10/001/0002\n",
    ];

    [Fact]
    public void Text() => Fuzz.Check(150, random => AssertHandled(random, () => DamagedTable(random)));

    [Fact]
    public void Packed() => Fuzz.Check(60, random => AssertHandled(random, () => random.Next(4) switch
                {
                    0 => random.Damage(Packing.Gzip(random.Pick(Tables)), Awkward),
                    1 => Packing.Workbook(("Sheet", Encoding.UTF8.GetString(DamagedTable(random)))),
                    _ => Overwritten(
                        random,
                        File.ReadAllBytes(Workspace.Case(random.Pick("workbooks/farms.xls", "workbooks/farms.xlsx")))
                    ),
                }));

    private static byte[] DamagedTable(Random random) =>
        random.Damage(Encoding.UTF8.GetBytes(random.Pick(Tables)), Awkward);

    // A workbook whose length changes is refused at its first line.
    private static byte[] Overwritten(Random random, byte[] bytes)
    {
        for (int blows = random.Next(1, 9); blows > 0; blows--)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Pick(0, 127, 255, random.Next(256));
        }

        return bytes;
    }

    private static void AssertHandled(Random random, Func<byte[]> file)
    {
        using var work = new Workspace();
        string[] commands =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(n =>
                    $"import {work.Write($"{n}.csv", file())}{random.Pick("", "", " --lenient", " --amend", " --cancel")}"
                ),
            "quality --rows",
            "plan improved --year 2005",
        ];
        foreach (Outcome outcome in commands.Select(command => work.Run(command)).Where(outcome => outcome.Code != 0))
        {
            Assert.True(outcome.Code == 2, outcome.Error);
            Assert.StartsWith("error: ", outcome.Error.TrimEnd().Split('\n')[^1]);
        }
    }
}
