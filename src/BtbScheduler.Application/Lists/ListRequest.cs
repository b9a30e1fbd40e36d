using BtbScheduler.Application.Inputs;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Settings;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Application.Lists;

/// <summary>A year's list as a user asks for it.</summary>
internal sealed record ListRequest(RuleChoice Rules)
{
    /// <summary>Null for the year after <see cref="AsOf"/>, or else for next year.</summary>
    public int? Year { get; init; }

    /// <summary>Null for today. For a year with no edition, it is then no later than that year's eve.</summary>
    public DateOnly? AsOf { get; init; }

    public ListShape Shape { get; init; } = new();
}

/// <summary>What shapes a list, apart from the records, the rules and the editions already published.</summary>
internal sealed record ListShape
{
    /// <summary>Null for that of the year's edition, or else of the rule set.</summary>
    public WindowLength? Window { get; init; }

    /// <summary>Null for that of the year's edition, or else of the rule set.</summary>
    public Season? Season { get; init; }

    /// <summary>Null for the capacity of the year's edition, if there is one.</summary>
    public string? CapacityFile { get; init; }

    /// <summary>False to work the year's dates out afresh.</summary>
    public bool KeepsWindows { get; init; } = true;

    /// <summary>The test that gives each row its chance of a false positive.</summary>
    public DiagnosticTest HerdTest { get; init; } = DiagnosticTest.Sicct;

    /// <summary>This shape, with the herd test of a model file, or of the default model.</summary>
    public ListShape WithHerdTestOf(string? modelFile) =>
        this with
        {
            HerdTest = ModelFile.Load(modelFile).Freedom.HerdTest,
        };

    /// <summary>This shape, with the store's overrides and editions.</summary>
    public ListSettings SettingsFor(StoreContext context, PlanYear plan, RuleSet rules) =>
        context.Store.ListSettings(plan, rules.Name, KeepsWindows) with
        {
            Window = Window,
            Season = Season,
            Capacity = context.LoadCapacity(CapacityFile),
            HerdTest = HerdTest,
        };
}
