namespace BtbScheduler.Tests.Cli;

/// <summary>Commands take their store, model and capacity from btb.yaml, as the worker does.</summary>
[Collection(typeof(Alone))]
public sealed class SettingsFileTests : IDisposable
{
    private const string Years = "--years 2019-2022 --iterations 12";

    private readonly Workspace work = new(onFile: true);
    private readonly string home = Environment.CurrentDirectory;

    public SettingsFileTests()
    {
        Environment.CurrentDirectory = work.Folder;
        IEnumerable<string> rows =
            from year in Enumerable.Range(2019, 7)
            from herd in "ABCD"
            select $"{herd},{year},100,5";
        work.Write("years.csv", $"herd_id,year,size,slaughtered\n{string.Join('\n', rows)}");
        work.Write("gamma.yaml", "herd_test: gamma");
        work.Write("plain.yaml", "herd_test: sicct");
        work.Write("vets.csv", "month,tests\n,0\nJanuary,9");
    }

    [Fact]
    public void Store_IsTheOneThatTheWorkerUses()
    {
        work.Write("btb.yaml", "db: main.db\nplans: [{rules: annual, iterations: 12}]");
        Run("import years.csv").Succeeded();
        Run("worker --once").Succeeded();

        Assert.False(File.Exists("btb.db"));
        Assert.Contains("succeeded", Run("runs").Succeeded().Output);
        Assert.Equal("main.db", StoreUsed());
    }

    [Fact]
    public void Store_ComesFromAFlag_ThenAVariable_ThenTheFile()
    {
        work.Write("btb.yaml", "db: file.db");
        Run("import years.csv").Succeeded();
        work.Variables["BTB_DB"] = "variable.db";
        Run("import years.csv").Succeeded();
        Run("import years.csv --db flag.db").Succeeded();

        Assert.Equal("flag.db", StoreUsed("--db flag.db"));
        Assert.Equal("variable.db", StoreUsed());
        work.Variables["BTB_DB"] = "";
        Assert.Equal("file.db", StoreUsed());
    }

    [Fact]
    public void LocalStore_IsKeptWhenTheFileNamesAnother_AndTheCommandSaysSo()
    {
        Run("import years.csv").Succeeded();
        Run("import years.csv --db other.db").Succeeded();
        work.Write("btb.yaml", "db: other.db");
        const string Warning =
            "warning: this uses the btb.db in this folder, but btb.yaml gives the worker another store, other.db.";

        Assert.Equal("btb.db", StoreUsed());
        Assert.StartsWith(Warning, Run("imports").Succeeded().Error);
        Assert.StartsWith(Warning, Run("explain NO-SUCH-HERD annual").Error);
        Assert.Empty(Run("imports --db btb.db").Error);
        Assert.Equal("other.db", StoreUsed("--settings btb.yaml"));
    }

    [Theory]
    [InlineData("db: btb.db")]
    [InlineData("db: ./btb.db")]
    [InlineData("cron: 0 5 * * *")]
    public void LocalStore_GetsNoWarningWhenTheFileAgrees(string settings)
    {
        Run("import years.csv").Succeeded();
        work.Write("btb.yaml", settings);
        Assert.Empty(Run("imports").Succeeded().Error);
    }

    [Fact]
    public void WarningAboutAServer_ShowsNoPassword()
    {
        Run("import years.csv").Succeeded();
        work.Write("btb.yaml", "db: postgresql://btb:s3cret@127.0.0.1:1/btb");
        string warning = Run("imports").Succeeded().Error;

        Assert.Contains("postgresql://127.0.0.1:1/btb", warning);
        Assert.DoesNotContain("s3cret", warning);
    }

    [Fact]
    public void Paths_StartFromTheFolderOfTheFile()
    {
        work.Write("office/settings.yaml", "model: ../gamma.yaml");
        work.Variables["BTB_SETTINGS"] = "office/settings.yaml";
        Run("import years.csv").Succeeded();
        string fromFile = Output($"compare annual {Years}");

        Assert.Equal(Path.Combine("office", "btb.db"), StoreUsed());
        Assert.Equal(Output($"compare annual {Years} --model gamma.yaml"), fromFile);
    }

    [Theory]
    [InlineData("plan annual --year 2027")]
    [InlineData("evaluate annual --year 2027 --iterations 12")]
    [InlineData($"compare annual {Years}")]
    [InlineData($"optimise --discover {Years} --hold-out 0")]
    public void Model_IsTheFiles_UnlessAFlagOrAVariableGivesAnother(string command)
    {
        Run("import years.csv").Succeeded();
        string usual = Output(command);
        string gamma = Output($"{command} --model gamma.yaml");
        work.Write("btb.yaml", "model: gamma.yaml");

        Assert.NotEqual(usual, gamma);
        Assert.Equal(gamma, Output(command));
        Assert.Equal(usual, Output($"{command} --model plain.yaml"));
        work.Variables["BTB_MODEL"] = "plain.yaml";
        Assert.Equal(usual, Output(command));
    }

    [Theory]
    [InlineData("plan annual --year 2027 --workload")]
    [InlineData("evaluate annual --year 2027 --iterations 12 --by herd")]
    [InlineData("explain A annual --year 2027")]
    [InlineData("diff four-yearly annual --year 2027")]
    public void Capacity_IsTheFiles(string command)
    {
        Run("import years.csv").Succeeded();
        work.Import("herd_id,date,reactors\nA,2026-05-20,0");
        string usual = Output(command);
        string limited = Output($"{command} --capacity vets.csv");
        work.Write("btb.yaml", "capacity: vets.csv");

        Assert.NotEqual(usual, limited);
        Assert.Equal(limited, Output(command));
    }

    [Fact]
    public void Plan_GivesTheListThatTheWorkerWrites()
    {
        work.Write(
            "btb.yaml",
            "db: main.db\nmodel: gamma.yaml\ncapacity: vets.csv\nplans: [{rules: annual, iterations: 12}]"
        );
        Run("import years.csv").Succeeded();
        Run("worker --once").Succeeded();
        Run("plan annual --year 2027 --out mine.csv").Succeeded();

        Assert.Equal(File.ReadAllText("outbox/annual-2027-list.csv"), File.ReadAllText("mine.csv"));
    }

    [Theory]
    [InlineData("modle: gamma.yaml", "btb.yaml, line 1: unknown key 'modle'. Did you mean 'model'?")]
    [InlineData("model: missing.yaml", "missing.yaml: no such file")]
    [InlineData("capacity: missing.csv", "missing.csv: no such file")]
    public void FaultyFile_IsRefused_NotIgnored(string settings, string message)
    {
        Run("import years.csv").Succeeded();
        work.Write("btb.yaml", settings);
        work.AssertRefused("plan annual --year 2027", message);
    }

    [Fact]
    public void NamedFile_MustBeThere()
    {
        Run("import years.csv").Succeeded();
        work.AssertRefused("imports --settings missing.yaml", "missing.yaml: no such file");
    }

    [Theory]
    [InlineData("btb.yml", ".", "btb.yml")]
    [InlineData("btb.yaml", "lists", "../btb.yaml")]
    public void FileThatIsNearlyFound_IsNamedInAWarning(string file, string folder, string shown)
    {
        work.Write(file, "db: main.db");
        Environment.CurrentDirectory = Directory.CreateDirectory(folder).FullName;

        Assert.Contains($"give --settings {shown}.", Run("imports").Error.Replace('\\', '/'));
        Assert.Empty(Run($"import ~/years.csv --settings {shown}").Succeeded().Error);
        Assert.True(File.Exists(work.PathOf("main.db")));
    }

    [Fact]
    public void SettingsThatACommandDoesNotNeed_CannotStopIt()
    {
        Run("import years.csv").Succeeded();
        work.Write("btb.yaml", "cron: never\ntoken_file: missing.txt\nplans: [{rules: missing.yaml}]");
        Assert.Contains("herd_id", Output("plan annual --year 2027"));

        work.Write("btb.yaml", "db: [");
        Assert.Contains("years.csv", Output("imports --db btb.db"));
        Assert.Contains("annual", Output("rules list"));
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = home;
        work.Dispose();
    }

    private Outcome Run(string line) => work.RunBare(line.Split(' '));

    private string Output(string line) => Run(line).Succeeded().Output;

    /// <summary>A backup says which store it has saved.</summary>
    private string StoreUsed(string flags = "")
    {
        string said = Run($"backup {Guid.NewGuid():N}.db {flags}".Trim()).Succeeded().Error;
        return said.TrimEnd().Split('\n')[^1].Split(" is saved in ")[0];
    }
}
