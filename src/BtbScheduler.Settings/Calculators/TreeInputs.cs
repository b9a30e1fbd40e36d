using System.Text.RegularExpressions;
using BtbScheduler.Core.Numbers;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Settings.Values;

namespace BtbScheduler.Settings.Calculators;

/// <summary>Reads a tree's formulas, and collects the inputs that they name or draw.</summary>
internal sealed partial class TreeInputs
{
    private readonly List<TreeInput> inputs = [];
    private readonly Dictionary<string, int> named = [];

    public IReadOnlyList<TreeInput> All => inputs;

    /// <summary>The place in <see cref="All"/> of each input that has a name.</summary>
    public IReadOnlyDictionary<string, int> Named => named;

    /// <summary>Adds a named input, and returns its place.</summary>
    /// <exception cref="FormatException">The name or the text will not do.</exception>
    public int Declare(string name, string text)
    {
        if (!Identifier().IsMatch(name) || name == "rest" || named.ContainsKey(name))
        {
            throw new FormatException(
                $"{Wording.Quote(name)} cannot be an input's name. "
                    + "Use letters, digits and underscores, and each name once."
            );
        }

        return AddNamed(name, Parse(name, text));
    }

    /// <summary>Reads numbers, distributions and inputs that are joined by * and /.</summary>
    /// <param name="label">What any distribution in it is called in a ranking.</param>
    /// <param name="text">As in "50% * lesions".</param>
    /// <exception cref="FormatException">The message gives the remedy.</exception>
    public Product Parse(string label, string text)
    {
        double constant = 1;
        List<int> times = [];
        List<int> over = [];

        // The operators are kept in the split, so every second part is one.
        string[] parts = Operator().Split(text);
        for (int index = 0; index < parts.Length; index += 2)
        {
            string factor = parts[index].Trim();
            bool divides = index > 0 && parts[index - 1] == "/";
            if (Percentages.ReadNearest(factor) is { } number)
            {
                if (number < 0 || (divides && number == 0))
                {
                    throw new FormatException($"{Wording.Quote(text)} is negative, or divides by 0. Correct it.");
                }

                constant = divides ? constant / number : constant * number;
            }
            else
            {
                int place = factor.Contains('(') ? AddDrawn(label, factor) : Find(factor);
                List<int> side = divides ? over : times;
                side.Add(place);
            }
        }

        return new Product(constant, times, over);
    }

    /// <summary>Gives an input a second, later place with the same value, and returns that place.</summary>
    /// <remarks>A scenario changes the second, and can still read the first.</remarks>
    public int Repeat(string name) => AddNamed(name, new Product(1, Times: [named[name]], Over: []));

    private int AddNamed(string name, Product formula)
    {
        int place = inputs.Count;
        inputs.Add(new DerivedInput(name, formula));
        named[name] = place;
        return place;
    }

    private int AddDrawn(string label, string text)
    {
        (UncertainProbability shape, double scale) = DistributionReader.ReadScaled(label, text);
        bool isLabelTaken = inputs.Any(input => input is DrawnInput && input.Name == label);
        inputs.Add(new DrawnInput(isLabelTaken ? $"{label}: {text}" : label, shape, scale));
        return inputs.Count - 1;
    }

    private int Find(string name)
    {
        if (named.TryGetValue(name, out int place))
        {
            return place;
        }

        string remedy = Wording.Nearest(name, named.Keys) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : "Join numbers, distributions and inputs with * or /.";
        throw new FormatException($"{Wording.Quote(name)} is neither a number nor an input defined above. {remedy}");
    }

    [GeneratedRegex(@"^[\p{L}_]\w*$")]
    private static partial Regex Identifier();

    // It matches a * or a / that is not inside a distribution's brackets.
    [GeneratedRegex(@"([*/])(?![^(]*\))")]
    private static partial Regex Operator();
}
