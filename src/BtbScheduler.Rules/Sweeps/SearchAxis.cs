using System.Globalization;
using BtbScheduler.Core.Messages;
using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>The values that a search may give one parameter, from the least.</summary>
public sealed class SearchAxis
{
    private const int MostValues = 1_000_000;

    private readonly Fraction from,
        step;

    private SearchAxis(Parameter parameter, SearchRange range)
    {
        (Parameter, from, step) = (parameter, range.From.Number!.Value, range.Step.Number!.Value);
        if (parameter.Type != FactType.Number)
        {
            throw parameter.Place!.Error($"'{Name}' is not a number, so it cannot be searched. Remove its 'search'.");
        }

        Fraction steps = (range.To.Number!.Value - from) / step;
        Count =
            steps < MostValues
                ? (int)(steps.Numerator / steps.Denominator) + 1
                : throw parameter.Place!.Error(
                    $"the search of '{Name}' has over {MostValues:N0} values. Give it a larger 'step'."
                );
        Own = ((parameter.Value.Number!.Value - from) / step).ToDouble();
    }

    public Parameter Parameter { get; }

    public string Name => Parameter.Name;

    public int Count { get; }

    /// <summary>Where the file's own value lies, in steps from the first. It need not be on the axis.</summary>
    public double Own { get; }

    /// <summary>Those of the parameters that have a <c>search</c>, and that a condition reads.</summary>
    /// <exception cref="BadInputException">There are none, or one cannot be searched.</exception>
    public static IReadOnlyList<SearchAxis> Of(RuleSet rules) =>
        rules
            .Parameters.Where(parameter =>
                parameter.Search is not null
                && rules.Conditions.Any(condition => condition.Names.Contains(parameter.Name))
            )
            .Select(parameter => new SearchAxis(parameter, parameter.Search!))
            .ToArray()
            is [_, ..] axes
            ? axes
            : throw new BadInputException(
                $"{rules.File} has nothing to search. Give a parameter that a condition reads a range, as in "
                    + "'low_slaughter: {value: 25%, search: {from: 5%, to: 50%, step: 2.5%}}'."
            )
            {
                Fault = InputFault.NothingToSearch,
            };

    /// <summary>As a percentage if the parameter's own value is one.</summary>
    public string TextAt(int index) => Spell(ValueAt(index), Parameter);

    /// <summary>Whether the search might have gone further that way. Nothing lies below 0.</summary>
    public bool IsEnd(int index) => Count > 2 && (index == Count - 1 || (index == 0 && !from.IsZero));

    internal static string Spell(Value number, Parameter like) =>
        like.Text.EndsWith('%') ? $"{Digits(number.Number!.Value * 100)}%" : Digits(number.Number!.Value);

    internal Value ValueAt(int index) => Value.Of(from + (step * index));

    private static string Digits(Fraction number) =>
        number.ToDecimal().ToString($"0.{new string('#', 28)}", CultureInfo.InvariantCulture);
}
