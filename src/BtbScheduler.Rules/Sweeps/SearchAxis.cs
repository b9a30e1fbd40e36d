using BtbScheduler.Core.Messages;
using BtbScheduler.Rules.Conditions;
using Fractions;

namespace BtbScheduler.Rules.Sweeps;

/// <summary>The values that a search may give one parameter, from the least.</summary>
public sealed class SearchAxis
{
    private const int MostValues = 1_000_000;

    private readonly Fraction from;
    private readonly Fraction step;

    private SearchAxis(Parameter parameter, SearchRange range)
    {
        Parameter = parameter;
        from = range.From.Number!.Value;
        step = range.Step.Number!.Value;
        if (parameter.Type != FactType.Number)
        {
            throw parameter.Place!.Error($"'{Name}' is not a number, so it cannot be searched. Remove its 'search'.");
        }

        Fraction steps = (range.To.Number!.Value - from) / step;
        if (steps >= MostValues)
        {
            throw parameter.Place!.Error(
                $"the search of '{Name}' has over {MostValues:N0} values. Give it a larger 'step'."
            );
        }

        Count = (int)(steps.Numerator / steps.Denominator) + 1;
        Own = ((parameter.Value.Number!.Value - from) / step).ToDouble();
    }

    public Parameter Parameter { get; }

    public string Name => Parameter.Name;

    public int Count { get; }

    /// <summary>Where the file's own value lies, in steps from the first. It need not be on the axis.</summary>
    public double Own { get; }

    /// <summary>The axes of the parameters that have a <c>search</c>, and that a condition reads.</summary>
    /// <exception cref="BadInputException">There are none, or one cannot be searched.</exception>
    public static IReadOnlyList<SearchAxis> Of(RuleSet rules)
    {
        SearchAxis[] axes =
        [
            .. rules
                .Parameters.Where(parameter => parameter.Search is not null && IsRead(parameter))
                .Select(parameter => new SearchAxis(parameter, parameter.Search!)),
        ];
        if (axes.Length == 0)
        {
            throw new BadInputException(
                $"{rules.File} has nothing to search. Give a parameter that a condition reads a range, as in "
                    + "'low_slaughter: {value: 25%, search: {from: 5%, to: 50%, step: 2.5%}}'."
            )
            {
                Fault = InputFault.NothingToSearch,
            };
        }

        return axes;

        bool IsRead(Parameter parameter) => rules.Conditions.Any(condition => condition.Names.Contains(parameter.Name));
    }

    /// <summary>One of the values as text. It is a percentage if the parameter's own value is one.</summary>
    public string TextAt(int index) => Parameter.Spell(ValueAt(index));

    /// <summary>Whether a value is at an end beyond which the search might have gone. Nothing lies below 0.</summary>
    public bool IsEnd(int index)
    {
        bool couldGoHigher = index == Count - 1;
        bool couldGoLower = index == 0 && !from.IsZero;
        return Count > 2 && (couldGoHigher || couldGoLower);
    }

    internal Value ValueAt(int index) => Value.Of(from + (step * index));
}
