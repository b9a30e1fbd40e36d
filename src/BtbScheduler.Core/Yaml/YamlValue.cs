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
        YamlValue? stray = Entries.FirstOrDefault(entry => !allowed.Contains(entry.Name));
        if (stray is null)
        {
            return this;
        }

        bool isTailOfValue = stray.content is null && stray.Name.Contains(')');
        if (isTailOfValue)
        {
            throw stray.Error("inside braces a comma ends the value. Put it in quotes, as in \"beta(2, 90)\".");
        }

        throw stray.Error($"unknown key {Wording.Quote(stray.Name)}. {Wording.Suggest(stray.Name, allowed)}");
    }

    /// <summary>Reads a whole number. Both limits are inclusive.</summary>
    public int WholeNumber(int least, int most)
    {
        bool isWhole = int.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out int number);
        if (!isWhole || number < least || number > most)
        {
            throw Error($"'{Name}' is {Wording.Quote(Text)}. Give a whole number from {least} to {most}.");
        }

        return number;
    }

    /// <summary>Reads one of some words, in any case, and gives the value that goes with it.</summary>
    public T Choice<T>(params (string Word, T Value)[] choices)
    {
        foreach ((string word, T value) in choices)
        {
            if (word.Equals(Text, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        string[] words = [.. choices.Select(choice => choice.Word)];
        throw Error($"'{Name}' is {Wording.Quote(Text)}. {Wording.Suggest(Text, words)}");
    }

    /// <summary>
    /// Reads the text with a parser that says what is wrong by throwing <see cref="FormatException"/>.
    /// </summary>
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
