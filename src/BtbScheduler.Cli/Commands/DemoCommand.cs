using System.CommandLine;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Planning.Synthetic;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Cli.Commands;

internal sealed class DemoCommand : BtbCommand
{
    private const string Policy = "similar";
    private const int RowsShown = 5;

    // Fixed, so that the demo shows the same on any day.
    private static readonly PlanYear Plan = new(2027, YearRange.EndOf(2026));

    private readonly Option<string> folder;

    public DemoCommand(Terminal terminal)
        : base(terminal, "demo", "Import, plan, evaluate, compare and search on synthetic herds.", "btb demo") =>
        folder = Take(Common.Path("--out", "DIR", "Where to put the store and the results.").Default("btb-demo"));

    /// <summary>The folder of synthetic records that comes with the program.</summary>
    public static string Sample => Path.Combine(AppContext.BaseDirectory, "sample");

    private TextWriter Output => Terminal.Output;

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string directory = given.GetRequiredValue(folder);

        // Not btb.db, so that made-up herds cannot land in a real store.
        string database = Path.Combine(directory, "demo.db");
        Output.WriteLine("BtbScheduler demo. The data are synthetic: every herd, animal and test result is made up.");
        using var store = Store.OpenOrCreate(database);
        ImportSample(store, cancellation);

        Population population = store.ReadPopulation(cancellation);
        var ruleFiles = new RuleFiles(store.RegisterColumns());
        var list = TestList.Make(population, ruleFiles.Load(Policy), Plan, Terminal.Warn, cancellation);
        ShowList(list, directory);
        Evaluate(list, ruleFiles, directory, cancellation);
        CompareWithPaper(directory, cancellation);
        SuggestNext(list, database, directory);
        return Task.FromResult(ExitCode.Done);
    }

    private static string Quoted(string path) => path.Contains(' ') ? $"\"{path}\"" : path;

    private IReadOnlyList<ImportResult> Import(
        Store store,
        IEnumerable<string> paths,
        CancellationToken cancellation
    ) =>
        new Importer(store, Terminal.Clock, Terminal.Warn).Import(
            [.. paths.Select(path => RecordFile.Open(path))],
            cancellation
        );

    private void ImportSample(Store store, CancellationToken cancellation)
    {
        Heading("1. Import the records");
        IReadOnlyList<ImportResult> results = Import(store, RecordFile.InFolder(Sample, Terminal.Warn), cancellation);
        ImportCommand
            .Tabulate([.. results.Select(result => result with { File = Path.GetFileName(result.File) })])
            .Write(Output, OutputFormat.Table);
    }

    private void ShowList(TestList list, string directory)
    {
        Heading($"2. Plan {Plan.Year} under the rule set '{Policy}' (the first {RowsShown} rows)");
        Report tests = TestListReports.Tests(list);
        tests.Save(Path.Combine(directory, $"synthetic-list-{Plan.Year}.csv"), OutputFormat.Csv);
        TestListReports
            .Exempt(list)
            .Save(Path.Combine(directory, $"synthetic-exempt-{Plan.Year}.csv"), OutputFormat.Csv);
        TextFormat.Write(tests.Data with { Rows = tests.Data.Rows.Take(RowsShown) }, Output);
        Output.WriteLine();
        Output.WriteLine(TestListReports.Summary(list));
    }

    private void Evaluate(TestList list, RuleFiles ruleFiles, string directory, CancellationToken cancellation)
    {
        Heading("3. Evaluate that list");
        var forecast = new Forecast(list, ruleFiles.Load(BundledRuleSets.Baseline), new(), Terminal.Warn, cancellation);
        Report report = ForecastReport.Of(forecast, RowsShown);
        report.Save(Path.Combine(directory, $"synthetic-evaluation-{Plan.Year}.csv"), OutputFormat.Csv);
        report.Write(Output, OutputFormat.Table);

        Heading($"4. Compare the rule sets of Bessell et al. 2013 on these herds, over {list.Window.Years}");
        Compare(
            BundledRuleSets.FromPaper,
            list.Window,
            Path.Combine(directory, "synthetic-comparison.csv"),
            cancellation
        );
    }

    private void CompareWithPaper(string directory, CancellationToken cancellation)
    {
        Heading(
            $"5. Repeat that paper's Table 5, on a synthetic Scotland of {SyntheticScotland.PublishedHerds:N0} herds"
        );
        var scotland = new SyntheticScotland(SyntheticScotland.PublishedHerds, ComparisonSettings.DefaultSeed);
        using var store = Store.OpenOrCreate(Path.Combine(directory, "demo-scotland.db"));
        Import(
            store,
            SyntheticFiles.Save(scotland, Path.Combine(directory, "scotland"), animals: false, cancellation),
            cancellation
        );
        var window = FactWindow.Over(store.ReadPopulation(cancellation), SyntheticScotland.Years, Terminal.Warn);
        Compare(
            [.. BundledRuleSets.FromPaper, $"{BundledRuleSets.Baseline}@gamma"],
            window,
            Path.Combine(directory, "synthetic-scotland-comparison.csv"),
            cancellation
        );
        Search(window, store, directory, cancellation);
    }

    private void Search(FactWindow window, Store store, string directory, CancellationToken cancellation)
    {
        Heading("6. Search those herds for a better rule set");
        var found = new Optimisation(
            null,
            new RuleFiles([]).Load(BundledRuleSets.Baseline),
            window,
            new(),
            new(),
            Terminal.Warn,
            cancellation
        );
        string page = Path.Combine(directory, "synthetic-report.html");
        OptimisationReport
            .RuleFile(found)
            .Save(Path.Combine(directory, "synthetic-discovered.yaml"), OutputFormat.Table);
        Briefings.PageOf(new Briefing(found), store, Terminal).Save(page, OutputFormat.Html);
        Output.WriteLine(OptimisationReport.Headline(found));
        Output.WriteLine($"Open {page} to see the rules, and why.");
    }

    private void Compare(IEnumerable<string> names, FactWindow window, string file, CancellationToken cancellation)
    {
        var ruleFiles = new RuleFiles([]);
        var baseline = new Contender(ruleFiles.Load(BundledRuleSets.Baseline));
        Report report = ComparisonReport.Of(
            Comparison.Among(
                ruleFiles.LoadContenders(names, new()),
                baseline,
                window,
                new(),
                Terminal.Warn,
                cancellation
            )
        );
        report.Save(file, OutputFormat.Csv);
        report.Write(Output, OutputFormat.Table);
    }

    private void SuggestNext(TestList list, string database, string directory)
    {
        Heading($"The store and the results are in {directory}. Try next:");
        string store = $"--db {Quoted(database)}";
        string seen = $"--year {Plan.Year} --as-of {Plan.AsOf:O} {store}";
        Output.WriteLine(
            $"""
              btb explain {list.Tests[0].Assignment.Herd.Id} {Policy} {seen}
              btb plan {Policy} --exempt {seen}
              btb rules show {Policy} > mine.yaml
              btb compare four-yearly mine.yaml --years {list.Window.Years} {store}
              btb optimise improved --years {list.Window.Years} {store}
              btb fit --years {SyntheticScotland.Years} --db {Quoted(Path.Combine(directory, "demo-scotland.db"))}
              btb worker --once --rules {Policy} --year {Plan.Year} {store}

            'btb init' lays out a folder for your own records.
            If it is not installed, 'btb' is 'dotnet run --project src/BtbScheduler.Cli -c Release --'.
            """
        );
    }

    private void Heading(string text)
    {
        Output.WriteLine();
        Output.WriteLine(text);
        Output.WriteLine();
        Terminal.Flush();
    }
}
