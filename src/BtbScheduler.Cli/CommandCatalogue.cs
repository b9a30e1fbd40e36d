using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Cli.Commands.Calculators;
using BtbScheduler.Cli.Commands.Intake;
using BtbScheduler.Cli.Commands.Lists;
using BtbScheduler.Cli.Commands.Modelling;
using BtbScheduler.Cli.Commands.Operations;
using BtbScheduler.Cli.Commands.RuleSets;
using BtbScheduler.Cli.Commands.Starting;
using BtbScheduler.Cli.Commands.Tracing;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Cli;

/// <summary>Every command, in the order in which the help lists them.</summary>
internal static class CommandCatalogue
{
    public static RootCommand Create(Terminal terminal) =>
        new("Plans bovine TB herd tests by risk, and evaluates each plan. Start with 'btb demo'.")
        {
            new DemoCommand(terminal),
            new InitCommand(terminal),
            new ImportCommand(terminal),
            new ImportsCommand(terminal, "imports")
            {
                new ImportsCommand(terminal, "list"),
                new ImportsUndoCommand(terminal),
            },
            new QualityCommand(terminal),
            new CoverageCommand(terminal),
            new AnimalCommand(terminal),
            new AreasCommand(terminal),
            new TestTypesCommand(terminal),
            new RebuildCommand(terminal),
            new HistoryCommand(terminal),
            new IncidentsCommand(terminal),
            new TraceCommand(terminal),
            new NetworkCommand(terminal),
            new NearbyCommand(terminal),
            new MapCommand(terminal),
            new AssignCommand(terminal),
            new ExplainCommand(terminal),
            new PlanCommand(terminal),
            new ReviewCommand(terminal),
            new DueCommand(terminal),
            new EditionsCommand(terminal),
            new ExportCommand(terminal),
            new PrintCommand(terminal, "template", "Print the notices' template, to edit.", "btb template", () =>
                NoticeTemplate.BundledText
            ),
            new DiffCommand(terminal),
            new StatusCommand(terminal),
            new OverridesCommand(terminal, "overrides")
            {
                new OverridesCommand(terminal, "list"),
                new OverridesSetCommand(terminal),
                new OverridesRemoveCommand(terminal),
            },
            new EvaluateCommand(terminal),
            new CompareCommand(terminal),
            new BacktestCommand(terminal),
            new OptimiseCommand(terminal),
            new FitCommand(terminal),
            Calculators(terminal),
            new Command("synth", "Make up a population to try things on.") { new SynthCommand(terminal) },
            new Command("rules", "Check, list and show rule sets.")
            {
                new RulesCheckCommand(terminal),
                new RulesListCommand(terminal),
                new RulesShowCommand(terminal),
                new RulesFactsCommand(terminal),
                new PrintCommand(terminal, "schema", "Print the JSON Schema of rule files.", "btb rules schema", () =>
                    BundledRuleSets.Schema
                ),
            },
            new WorkerCommand(terminal),
            new RunsCommand(terminal),
            new BackupCommand(terminal),
            new RestoreCommand(terminal),
            new CopyCommand(terminal),
        };

    private static Command Calculators(Terminal terminal) =>
        new("calc", "Calculators for prevalence, test accuracy, abattoirs and freedom.")
        {
            new PrevalenceCommand(terminal),
            new GridCommand(terminal),
            new SurveyCommand(terminal),
            new HerdTestCommand(terminal),
            new SampleSizeCommand(terminal),
            new FreedomCommand(terminal),
            new PredictiveCommand(terminal),
            new FalsePositivesCommand(terminal),
            new ReactorsCommand(terminal),
            new FarmsCommand(terminal),
            new AbattoirCommand(terminal),
            new TreeCommand(terminal),
            new ShowCommand(terminal),
        };
}
