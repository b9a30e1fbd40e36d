using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;

namespace BtbScheduler.Reports.Briefings;

/// <summary>A briefing's last part: enough for someone else to question it, or to make it again.</summary>
internal static class Assumptions
{
    public static void AddTo(Page page, Briefing briefing, Provenance provenance)
    {
        page.Section("Assumptions and data")
            .Text(
                "The model follows Bessell et al. 2013, doi:10.1017/S0950268812000635. "
                    + "Each year a herd may become infected, and the infection may be found by a herd test or at "
                    + "slaughter. Herds are independent: infection neither spreads between them nor grows within one. "
                    + "Tracing and movement tests are left out."
            )
            .Table("Assumptions", Table.Of(Settings(briefing), ("What", row => row.What), ("Value", row => row.Value)))
            .Table(
                "Rule sets",
                Table.Of(
                    briefing.Results,
                    ("Name", row => row.Name),
                    ("What it does", Describe),
                    ("Source", row => row.Rules.Source)
                )
            )
            .Table(
                "Records",
                Table.Of(
                    provenance.Sources,
                    ("Kind", row => row.Kind),
                    ("Files", row => Wording.Some(row.Files)),
                    ("Rows used", row => ResultText.Figure(row.Added, "N0")),
                    ("Rejected", row => ResultText.Figure(row.Rejected, "N0")),
                    ("Last import", row => row.LastImported)
                )
            )
            .Points(provenance.Warnings.Select(warning => $"Warning: {warning}"))
            .Note($"Made by BtbScheduler {typeof(Assumptions).Assembly.GetName().Version?.ToString(3)}.");
    }

    /// <summary>A rule set's description, with any parameters that were changed and any model of its own.</summary>
    private static string Describe(RuleSetResult result)
    {
        RuleSet rules = result.Rules;
        List<string?> sentences = [rules.Description];
        sentences.AddRange(rules.Changes.Select(change => $"Here {change.Key} is {change.Value}."));
        if (result.Name != rules.Name)
        {
            // The result's name is then the rule set's, a separator, and the model's.
            string model = result.Name[(rules.Name.Length + 1)..];
            sentences.Add($"It is run under the model '{model}'.");
        }

        return string.Join(' ', sentences).Trim();
    }

    private static IEnumerable<(string What, string Value)> Settings(Briefing briefing)
    {
        ComparisonSettings settings = briefing.Comparison.Settings;
        FreedomModel model = settings.Model.Freedom;
        UncertainProbability inspection =
            model.RelativeInspection == 1
                ? model.SlaughterhouseSensitivity
                : model.SlaughterhouseSensitivity.Times(model.RelativeInspection);
        string introduction = briefing
            .Comparison.Introduction.Replace("supplied", "as supplied for each herd and year")
            .Replace("fitted", "fitted to the breakdowns on record");

        yield return ("Herd test sensitivity", Describe(model.HerdTest.Sensitivity));
        yield return ("Herd test specificity", Describe(model.HerdTest.Specificity));
        yield return ("Meat inspection sensitivity", Describe(inspection));
        yield return ("Prevalence within an infected herd", Describe(model.WithinHerdPrevalence));
        yield return ("Infected animals in it", Describe(model.InfectedAnimals));
        yield return ("Risk of introduction", introduction);
        yield return ("Animals that a test covers", $"{settings.Model.Eligible}");
        if (settings.Model.Costs is { } costs)
        {
            yield return (
                "Prices",
                $"{costs.Visit} a visit, {costs.Animal} an animal, {costs.FalsePositive} a false alarm"
            );
        }

        yield return (
            "Years",
            $"{briefing.Comparison.ReportedYears} reported, "
                + $"after {model.BurnInYears} of burn-in and {model.DiscardYears} discarded"
        );
        yield return (
            "Long run",
            settings.LongRunYears == 0
                ? "turned off"
                : $"the same years after {settings.LongRunYears} of burn-in, with {settings.LongRunIterations:N0} draws"
        );
        yield return (
            "Intervals",
            settings.Rolling
                ? "given afresh each year, from the years before it"
                : $"given once, from the facts of {briefing.Years}"
        );
        yield return ("Draws", $"{settings.Iterations:N0}, with seed {settings.Seed}");
    }

    private static string Describe(InfectedAnimals infected) =>
        infected switch
        {
            InfectedAnimals.RoundUp => "size × prevalence, rounded up",
            InfectedAnimals.AtLeastOne => "size × prevalence, and at least one",
            _ => "size × prevalence",
        };

    private static string Describe(UncertainProbability probability)
    {
        // A distribution is written with its parameters in brackets, and a fixed value without.
        bool isDistribution = $"{probability}".Contains('(');
        return isDistribution ? $"{probability.Mean:0.#%} on average: {probability}" : $"{probability.Mean:0.###%}";
    }
}
