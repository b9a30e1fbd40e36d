using System.Globalization;

namespace BtbScheduler.Rules.Input;

/// <summary>A piece of a YAML file that knows its place, so that every complaint about it can name the line.</summary>
public sealed class YamlValue
{
    private readonly object? content;

    /// <param name="file">The name to give in messages.</param>
    /// <param name="line">From 1.</param>
    /// <param name="name">The key that this value stands under.</param>
    /// <param name="content">Text, a list of values, a map of them, or null where nothing was written.</param>
    internal YamlValue(string file, long line, string name, object? content)
    {
        File = file;
        Line = line;
        Name = name;
        this.content = content;
    }

    public string File { get; }

    public long Line { get; }

    public string Name { get; }

    public bool IsMap => content is OrderedDictionary<string, YamlValue>;

    public bool IsList => content is List<YamlValue>;

    /// <summary>Whether text stood in quotes, which keeps "06" from being a number.</summary>
    public bool IsQuoted { get; internal init; }

    public string Text =>
        content switch
        {
            string text when text.Trim().Length > 0 => text.Trim(),
            null or string => throw Error($"'{Name}' is empty. Give it a value, or remove it."),
            _ => throw Error($"'{Name}' must be a single value, not a list or a set of keys."),
        };

    public IReadOnlyList<YamlValue> Items =>
        content switch
        {
            List<YamlValue> items => items,
            null => [],
            _ => throw Error($"'{Name}' must be a list. Start each entry with '- '."),
        };

    /// <summary>The values of a map, each named for its key.</summary>
    public IReadOnlyList<YamlValue> Entries => Map.Values;

    private OrderedDictionary<string, YamlValue> Map =>
        content switch
        {
            OrderedDictionary<string, YamlValue> map => map,
            null => [],
            _ => throw Error(
                $"expected 'key: value' pairs under '{Name}'. Check for a missing colon, or a missing space after one."
            ),
        };

    public YamlValue? Optional(string key) => Map.GetValueOrDefault(key);

    public YamlValue Required(string key, string example) =>
        Optional(key) ?? throw Error($"'{key}' is missing. Add it, as in '{key}: {example}'.");

    /// <summary>Refuses other keys, since a misspelt one would silently leave its default in force.</summary>
    public YamlValue WithKeys(params string[] allowed)
    {
        if (Entries.FirstOrDefault(entry => !allowed.Contains(entry.Name)) is { } stray)
        {
            throw stray.Error(
                stray.content is null && stray.Name.Contains(')')
                    ? "inside braces a comma ends the value. Put it in quotes, as in \"beta(2, 90)\"."
                    : $"unknown key {Wording.Quote(stray.Name)}. {Wording.Suggest(stray.Name, allowed)}"
            );
        }

        return this;
    }

    public int WholeNumber(int least, int most) =>
        int.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out int number)
        && number >= least
        && number <= most
            ? number
            : throw Error($"'{Name}' is {Wording.Quote(Text)}. Give a whole number from {least} to {most}.");

    public T Choice<T>(params (string Word, T Value)[] choices)
    {
        int found = Array.FindIndex(choices, choice => choice.Word.Equals(Text, StringComparison.OrdinalIgnoreCase));
        return found >= 0
            ? choices[found].Value
            : throw Error(
                $"'{Name}' is {Wording.Quote(Text)}. {Wording.Suggest(Text, [.. choices.Select(choice => choice.Word)])}"
            );
    }

    /// <summary>Reads the text with a parser that says what is wrong by throwing <see cref="FormatException"/>.</summary>
    public T Parsed<T>(Func<string, T> parse)
    {
        try
        {
            return parse(Text);
        }
        catch (FormatException error)
        {
            throw Error(error.Message);
        }
    }

    public BadInputException Error(string problem) => BadInputException.At(File, Line, problem);

    internal YamlValue Renamed(string name, long line) => new(File, line, name, content) { IsQuoted = IsQuoted };
}
