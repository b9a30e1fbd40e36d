using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Intake;
using BtbScheduler.Application.Lists;
using BtbScheduler.Application.Modelling;
using BtbScheduler.Application.Operations;
using BtbScheduler.Cli.Commands.Intake;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Planning.Synthetic;
using BtbScheduler.Records.Importing;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Briefings;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Tracing;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Cli.Commands.Starting;

internal sealed class DemoCommand : BtbCommand
{
    private const string Policy = "similar";
    private const string TracingPolicy = "contact-tracing";
    private const int RowsShown = 5;

    // Fixed, so that the demo shows the same on any day.
    private static readonly PlanYear Plan = new(2027, YearRange.EndOf(2026));

    private readonly Option<string> folder;

    /// <summary>The default model. The demo's records are made without false alarms, so they cannot check it.</summary>
    private static readonly ModelChoice Model = new(File: null) { ChecksFalseAlarms = false };

    public DemoCommand(Terminal terminal)
        : base(terminal, "demo", "Import, plan, evaluate, compare and search on synthetic herds.", "btb demo") =>
        folder = Take(OptionOf.Text("--out", "DIR", "Where to put the store and the results.").Default("btb-demo"));

    private TextWriter Output => Terminal.Output;

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string directory = given.GetRequiredValue(folder);

        // The demo says once, at the top, that its herds are made up.
        Caller caller = Terminal.AsCaller(cancellation) with { Progress = null, WarnsOfSyntheticHerds = false };
        Output.WriteLine("BtbScheduler demo. The data are synthetic: every herd, animal and test result is made up.");

        // Not btb.db, and no settings file is read, so that made-up herds cannot land in a real store.
        string database = Path.Combine(directory, "demo.db");
        using var sample = StoreContext.OpenOrCreate(database, caller);
        ImportSample(sample);
        var inputs = new ListInputs(sample.RuleFiles.Load(Policy), Plan, new ListSettings());
        TestList list = PlanList.Make(sample, inputs, Terminal.Warn);
        ShowList(list, directory);
        Evaluate(sample, list, directory);
        Heading($"4. Compare the rule sets of Bessell et al. 2013 on these herds, over {list.Window.Years}");
        Compare(sample, BundledRuleSets.FromPaper, list.Window, Path.Combine(directory, "synthetic-comparison.csv"));

        using var scotland = StoreContext.OpenOrCreate(Path.Combine(directory, "demo-scotland.db"), caller);
        CompareWithPaper(scotland, directory);
        Search(scotland, directory);
        ShowIncident(sample, directory);
        SuggestNext(list, database, directory);
        return Task.FromResult(ExitCode.Done);
    }

    private static string Quoted(string path) => path.Contains(' ') ? $"\"{path}\"" : path;

    private static IReadOnlyList<ImportResult> Import(StoreContext context, IReadOnlyList<string> paths) =>
        ImportRecords.Into(context, ImportRecords.Open(new ImportSources(paths), context.Warn), new ImportOptions());

    private void ImportSample(StoreContext context)
    {
        Heading("1. Import the records");
        IReadOnlyList<ImportResult> results = Import(context, [WorkingFolder.Sample]);
        ImportResult[] withShortNames =
        [
            .. results.Select(result => result with { File = Path.GetFileName(result.File) }),
        ];
        ImportCommand.Tabulate(withShortNames).Write(Output, OutputFormat.Table);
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

    private void Evaluate(StoreContext context, TestList list, string directory)
    {
        Heading("3. Evaluate that list");
        RuleSet baseline = context.RuleFiles.Load(BundledRuleSets.Baseline);
        Forecast forecast = EvaluateList.Run(context, list, baseline, Model.Load());
        Report report = ForecastReport.Of(forecast, RowsShown);
        report.Save(Path.Combine(directory, $"synthetic-evaluation-{Plan.Year}.csv"), OutputFormat.Csv);
        report.Write(Output, OutputFormat.Table);
    }

    private void CompareWithPaper(StoreContext context, string directory)
    {
        const int Herds = SyntheticScotland.PublishedHerds;
        Heading($"5. Repeat that paper's Table 5, on a synthetic Scotland of {Herds:N0} herds");
        var scotland = new SyntheticScotland(Herds, ComparisonSettings.DefaultSeed);
        string records = Path.Combine(directory, "scotland");
        Import(context, SyntheticFiles.Save(scotland, records, animals: false, context.Cancellation));
        string[] ruleSets = [.. BundledRuleSets.FromPaper, $"{BundledRuleSets.Baseline}@gamma"];
        FactWindow facts = context.FactsOver(SyntheticScotland.Years);
        Compare(context, ruleSets, facts, Path.Combine(directory, "synthetic-scotland-comparison.csv"));
    }

    private void Search(StoreContext context, string directory)
    {
        Heading("6. Search those herds for a better rule set");
        Optimisation found = OptimiseRules.Run(
            context,
            new OptimiseRequest(Template: null, SyntheticScotland.Years) { Model = Model }
        );
        OptimisationReport
            .RuleFile(found)
            .Save(Path.Combine(directory, "synthetic-discovered.yaml"), OutputFormat.Table);
        string page = Path.Combine(directory, "synthetic-report.html");
        var briefing = new Briefing(found);
        BriefingPage.Of(briefing, BriefingProvenance.Of(context, Terminal.Warnings)).Save(page, OutputFormat.Html);
        Output.WriteLine(OptimisationReport.Headline(found));
        Output.WriteLine($"Open {page} to see the rules, and why.");
    }

    private void ShowIncident(StoreContext context, string directory)
    {
        Heading($"7. Follow the sample's newest incident, under the rule set '{TracingPolicy}'");

        // The sample's herds were never tested for their contacts, so the policy begins only with this incident.
        string rules = Path.Combine(directory, "tracing.yaml");
        File.WriteAllText(
            rules,
            $"name: tracing\nextends: {TracingPolicy}\nschedule: {{contact_tests_from: 2026-10-01}}\n"
        );

        // No contact could be known after the sample's movements end.
        DateOnly asOf = context.Population.Coverage.Movements.Recorded!.Last;
        DueList due = ListTestsDue.Run(context, new RuleChoice(rules), asOf, DueList.DefaultDays, new ListShape());
        Report incident = IncidentSections.Alone(IncidentCases.Of(due)[0], "Synthetic data: these herds are made up.");
        string page = Path.Combine(directory, "synthetic-incident.html");
        incident.Save(page, OutputFormat.Html);
        incident.Write(Output, OutputFormat.Table);
        Output.WriteLine();
        Output.WriteLine($"Open {page} to see its contacts and its map.");
    }

    private void Compare(StoreContext context, IReadOnlyList<string> ruleSets, FactWindow facts, string file)
    {
        Comparison comparison = CompareRuleSets.Run(
            context,
            new CompareRequest(ruleSets, facts.Years) { Facts = facts, Settings = Model.Load() }
        );
        Report report = ComparisonReport.Of(comparison);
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
