using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Reports.Briefings;

/// <summary>Shows a rule set on a page, as tables in plain words.</summary>
internal static class RuleTables
{
    public static void AddTo(Page page, RuleSet rules)
    {
        if (rules.Rules.Count > 0)
        {
            page.Table(
                $"Conditions, over the last {Wording.Count(rules.LookBackYears, "year")}",
                Table.Of(
                    rules.Rules,
                    ("If", rule => Describe(rule, rules)),
                    ("Points", rule => rule.Points == 0 ? null : ResultText.Figure(rule.Points, "+0;-0"))
                )
            );
        }

        page.Table(
            "Intervals: the first that applies",
            Table.Of(
                rules.Intervals,
                ("If", choice => choice.When is { } when ? InWords(when, rules) : "otherwise"),
                ("Routine test", choice => choice.Every.IsExempt ? "none" : $"every {choice.Every}")
            )
        );
        page.Note("A herd whose interval hangs on a missing record is never exempt.");
    }

    /// <summary>A rule's condition, with its name if another rule refers to it.</summary>
    private static string Describe(Rule rule, RuleSet rules)
    {
        string condition = InWords(rule.When, rules);
        bool isReferredTo = rules.Rules.Any(other => other.When.Names.Contains(rule.Name));
        return isReferredTo ? $"{InWords(rule.Name)}: {condition}" : condition;
    }

    private static string InWords(string name) => name.Replace('_', ' ');

    /// <summary>A condition with the values of its parameters, and with words for most of its signs.</summary>
    private static string InWords(Condition condition, RuleSet rules) =>
        condition
            .Substitute(name =>
                rules.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Text ?? InWords(name)
            )
            .Replace(" >= ", " ≥ ")
            .Replace(" <= ", " ≤ ")
            .Replace(" < ", " under ")
            .Replace(" > ", " over ")
            .Replace(" == ", " = ")
            .Replace(" != ", " is not ");
}
