namespace BtbScheduler.Tests.Architecture;

/// <summary>Says which project and which folder may use which. docs/architecture.md gives the reasons.</summary>
[Slow]
public class LayerTests(SourceUses source) : IClassFixture<SourceUses>
{
    private static readonly Dictionary<string, string> ProjectMayUse = new()
    {
        ["Core"] = "",
        ["Epidemiology"] = "",
        ["Rules"] = "Core",
        ["Planning"] = "Core Epidemiology Rules",
        ["Settings"] = "Core Epidemiology Rules Planning",
        ["Records"] = "Core Epidemiology Rules Planning",
        ["Reports"] = "Core Epidemiology Rules Planning",
        ["Application"] = "Core Epidemiology Rules Planning Settings Records Reports",
        ["Worker"] = "Core Epidemiology Rules Planning Settings Records Reports Application",
        ["Cli"] = "Core Epidemiology Rules Planning Settings Records Reports Application Worker",
    };

    /// <summary>Within a project, a folder may use only the folders before it. "." is the project's root.</summary>
    private static readonly Dictionary<string, string> FoldersFromTheBottom = new()
    {
        ["Core"] = "Messages Names Numbers Files Yaml",
        ["Epidemiology"] = """
            . Regression Distributions Prevalence Abattoirs
            Freedom/Model Freedom/Results Freedom/Kernel Trees Freedom Accuracy
            """,
        ["Rules"] = "Conditions Parameters Timing FollowUps . Engine Definitions Checks Sweeps",
        ["Planning"] = """
            . Holdings Locations Contacts Residence Feeds Tracing TbTests Incidents History TbStatus Exposures Facts
            DueDates Workloads Reviews Editions Turns Owed Lists
            Risk Abattoirs Synthetic Backtests Evaluation Forecasts Nights
            Optimising/Scoring Optimising/Discovery Optimising Briefings
            """,
        ["Settings"] = "Values Calculators Models .",
        ["Records"] = """
            . Monitoring Files Rows Filing Layouts Parsing ColumnChecks Capacity
            Storage/Packed Storage/Databases Storage/Journal Storage/Logs Storage/Nightly
            Storage/ContactIndex Storage/Snapshots Storage/Updates Storage/Migrations Storage
            Importing Quality Tracing
            """,
        ["Reports"] = "Formats Charts Pictures Maps Pages . Lists Tracing Modelling Calculators Briefings",
        ["Application"] = "Configuration Inputs Intake RuleSets Lists Tracing Modelling Calculators Operations Nights",
        ["Worker"] = "Logging Alerts Nights Scheduling Web/Views Web/Pages Web .",
        ["Cli"] = """
            Screen Options Commands Commands/Intake Commands/RuleSets Commands/Lists Commands/Tracing
            Commands/Modelling Commands/Calculators Commands/Operations Commands/Starting .
            """,
    };

    [Fact]
    public void EveryFolder_HasAPlaceInItsProjectsOrder()
    {
        IEnumerable<Folder> listed = FoldersFromTheBottom.SelectMany(
            project => Words(project.Value),
            (project, name) => new Folder(project.Key, name)
        );
        Assert.Equal(
            listed.Select(folder => $"{folder}").Order(),
            source.Folders.Select(folder => $"{folder}").Order()
        );
    }

    [Fact]
    public void Projects_UseOnlyThoseBelowThem()
    {
        // A forwarded type is named in the library that it has left, which does nothing with it.
        Use[] between =
        [
            .. source.All.Where(use =>
                use.To is not null && use.To.Project != use.From.Project && !use.Place.Contains("MovedTypes.cs")
            ),
        ];
        Assert.NotEmpty(between);
        AssertNone(between.Where(use => !Words(ProjectMayUse[use.From.Project]).Contains(use.To.Project)));
    }

    [Fact]
    public void Folders_UseOnlyThoseBelowThem()
    {
        Use[] between = [.. source.All.Where(use => use.To?.Project == use.From.Project && use.To != use.From)];
        Assert.NotEmpty(between);
        AssertNone(between.Where(use => Height(use.To) > Height(use.From)));
    }

    [Theory]
    [InlineData("Importer.new")]
    [InlineData("Store.ReadPopulation")]
    [InlineData("Store.ListSettings")]
    [InlineData("RuleFiles.new")]
    [InlineData("ModelFile.Load")]
    [InlineData("CapacityFile.Load")]
    [InlineData("Assignment.Make")]
    [InlineData("TestList.Make")]
    [InlineData("DueList.Make")]
    [InlineData("EditionLog.Publish")]
    [InlineData("Forecast.new")]
    [InlineData("Comparison.Among")]
    [InlineData("Optimisation.new")]
    public void StepOfAUseCase_IsTakenByTheApplication_NotByACommandOrTheWorker(string step)
    {
        Use[] uses = [.. source.All.Where(use => use.Name == step)];
        Assert.Contains(uses, use => use.From.Project == "Application");
        AssertNone(uses.Where(use => use.From.Project is "Cli" or "Worker"));
    }

    [Theory]
    [InlineData("File")]
    [InlineData("Directory")]
    [InlineData("FileStream")]
    [InlineData("TextFile")]
    [InlineData("Console")]
    public void MathematicsRulesAndPlanning_DoNoInputOrOutput(string type)
    {
        Use[] uses = [.. source.All.Where(use => use.Name == type)];
        Assert.NotEmpty(uses);
        AssertNone(uses.Where(use => use.From.Project is "Epidemiology" or "Rules" or "Planning"));
    }

    [Fact]
    public void Environment_IsReadOnlyByTheTerminal()
    {
        Use only = Assert.Single(source.All, use => use.Name == "Environment.GetEnvironmentVariable");
        Assert.Contains("Terminal.cs", only.Place);
    }

    private static string[] Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static int Height(Folder folder) => Array.IndexOf(Words(FoldersFromTheBottom[folder.Project]), folder.Name);

    private static void AssertNone(IEnumerable<Use> uses)
    {
        string[] lines = [.. uses.Select(use => $"{use}").Distinct()];
        Assert.True(lines.Length == 0, string.Join('\n', lines));
    }
}
