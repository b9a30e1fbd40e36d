using BtbScheduler.Application.Inputs;
using BtbScheduler.Core.Messages;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Application.Modelling;

/// <summary>A search for a better rule set.</summary>
/// <param name="Template">The rule set whose ranges are searched; null to discover one from scratch.</param>
/// <param name="Years">The years whose records are replayed.</param>
internal sealed record OptimiseRequest(RuleChoice? Template, YearRange Years)
{
    public string Baseline { get; init; } = BundledRuleSets.Baseline;

    public ModelChoice Model { get; init; } = new(File: null);

    public SearchSettings Search { get; init; } = new();

    /// <summary>Where the caller will write the winner, so that it can be refused if it is one of the inputs.</summary>
    public string? WinnerFile { get; init; }
}

/// <summary>Searches for the rules that test least and leave no more infection undetected.</summary>
internal static class OptimiseRules
{
    public static Optimisation Run(StoreContext context, OptimiseRequest request)
    {
        ComparisonSettings settings = request.Model.Load();
        RuleSet? template = request.Template is null ? null : context.Load(request.Template);
        RuleSet baseline = context.RuleFiles.Load(request.Baseline);
        RefuseToReplaceAnInput(request, baseline.Sources.Concat(template?.Sources ?? []));
        FactWindow facts = context.FactsOver(request.Years);
        try
        {
            return new Optimisation(
                template,
                baseline,
                facts,
                settings,
                request.Search,
                context.Warn,
                context.Cancellation
            );
        }
        catch (BadInputException error) when (error.Fault == InputFault.NothingToSearch)
        {
            throw new BadInputException($"{error.Message.TrimEnd('.')}, or use --discover with no rule set.", error);
        }
    }

    private static void RefuseToReplaceAnInput(OptimiseRequest request, IEnumerable<RuleSource> ruleFiles)
    {
        if (request.WinnerFile is not { } winnerFile)
        {
            return;
        }

        IEnumerable<string?> inputs = ruleFiles.Select(source => source.File).Append(request.Model.File);
        if (inputs.Any(input => File.Exists(input) && Path.GetFullPath(input) == Path.GetFullPath(winnerFile)))
        {
            throw new BadInputException($"--out: {winnerFile} is one of this search's own inputs. Name another file.");
        }
    }
}
