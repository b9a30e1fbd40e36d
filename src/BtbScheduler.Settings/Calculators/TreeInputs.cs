using System.Text.RegularExpressions;
using BtbScheduler.Core.Numbers;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Records.Settings;

namespace BtbScheduler.Settings.Calculators;

/// <summary>Reads a tree's formulas, and collects the inputs that they name or draw.</summary>
internal sealed partial class TreeInputs
{
    private readonly List<TreeInput> inputs = [];
    private readonly Dictionary<string, int> named = [];

    public IReadOnlyList<TreeInput> All => inputs;

    public IReadOnlyDictionary<string, int> Named => named;

    /// <exception cref="FormatException">The name or the text will not do.</exception>
    public int Declare(string name, string text)
    {
        if (!Identifier().IsMatch(name) || name == "rest" || named.ContainsKey(name))
        {
            throw new FormatException(
                $"{Wording.Quote(name)} cannot be an input's name. Use letters, digits and underscores, and each name once."
            );
        }

        Product formula = Parse(name, text);
        inputs.Add(new DerivedInput(name, formula));
        return named[name] = inputs.Count - 1;
    }

    /// <summary>Numbers, distributions and inputs, joined by * and /.</summary>
    /// <param name="label">What any distribution in it is called in a ranking.</param>
    /// <param name="text">As in "50% * lesions".</param>
    /// <exception cref="FormatException">The message gives the remedy.</exception>
    public Product Parse(string label, string text)
    {
        (double constant, List<int> times, List<int> over, string[] parts) = (1, [], [], Operator().Split(text));
        for (int at = 0; at < parts.Length; at += 2)
        {
            (string part, bool divides) = (parts[at].Trim(), at > 0 && parts[at - 1] == "/");
            if (Percentages.ReadNearest(part) is { } number)
            {
                constant =
                    number >= 0 && !(divides && number == 0)
                        ? (divides ? constant / number : constant * number)
                        : throw new FormatException($"{Wording.Quote(text)} is negative, or divides by 0. Correct it.");
            }
            else
            {
                (divides ? over : times).Add(part.Contains('(') ? Draw(label, part) : Find(part));
            }
        }

        return new Product(constant, times, over);
    }

    /// <summary>Gives an input a second, later place with the same value. A scenario changes that, and can still read the first.</summary>
    public int Repeat(string name)
    {
        inputs.Add(new DerivedInput(name, new Product(1, [named[name]], [])));
        return named[name] = inputs.Count - 1;
    }

    private int Find(string name) =>
        named.TryGetValue(name, out int place)
            ? place
            : throw new FormatException(
                $"{Wording.Quote(name)} is neither a number nor an input defined above. "
                    + (
                        Wording.Nearest(name, named.Keys) is { } nearest
                            ? $"Did you mean '{nearest}'?"
                            : "Join numbers, distributions and inputs with * or /."
                    )
            );

    [GeneratedRegex(@"^[\p{L}_]\w*$")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"([*/])(?![^(]*\))")]
    private static partial Regex Operator();

    private int Draw(string label, string text)
    {
        (UncertainProbability shape, double scale) = ModelValues.Stretched(label, text);
        inputs.Add(
            new DrawnInput(
                inputs.Any(input => input is DrawnInput && input.Name == label) ? $"{label}: {text}" : label,
                shape,
                scale
            )
        );
        return inputs.Count - 1;
    }
}
