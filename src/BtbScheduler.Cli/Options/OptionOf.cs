using System.CommandLine;
using System.Globalization;
using BtbScheduler.Planning;

namespace BtbScheduler.Cli.Options;

/// <summary>Makes an option for each kind of value. A faulty value gives a message with the remedy.</summary>
internal static class OptionOf
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>Any text that is not blank, such as a path or a name.</summary>
    public static Option<string> Text(string name, string placeholder, string description) =>
        Parsed(name, placeholder, description, NotBlank);

    /// <summary>One of a few words.</summary>
    public static Option<string> Choice(string name, string description, params string[] words) =>
        Parsed(name, string.Join('|', words), description, text => OneOf(words, text));

    public static Option<int> Count(string name, string description, int least, int most) =>
        Parsed(name, "N", description, text => WholeNumber(text, least, most));

    public static Option<DateOnly?> Date(string name, string description) =>
        Parsed<DateOnly?>(name, "DATE", description, text => Day(text));

    /// <summary>Names between commas. It is empty where it is not given.</summary>
    public static Option<string[]> Names(string name, string description) =>
        Parsed(name, "A,B", description, text => text.Split(',', StringSplitOptions.TrimEntries));

    /// <summary>NAME=VALUE, which may be repeated.</summary>
    public static Option<string[]> Pairs(string name, string description) =>
        new(name) { Description = $"{description} It may be repeated.", HelpName = "NAME=VALUE" };

    /// <summary>An option whose parser says what is wrong by throwing <see cref="FormatException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string placeholder, string description, Func<string, T> parse) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                try
                {
                    return parse(result.Tokens[^1].Value);
                }
                catch (FormatException error)
                {
                    result.AddError($"{name}: {error.Message}");
                    return default;
                }
            },
        };

    public static Option<T> Default<T>(this Option<T> option, T value)
    {
        option.DefaultValueFactory = _ => value;
        return option;
    }

    public static Option<T> Needed<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }

    public static int WholeNumber(string text, int least, int most)
    {
        bool isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        if (!isNumber || number < least || number > most)
        {
            throw new FormatException($"{Wording.Quote(text)} is not a whole number from {least} to {most}.");
        }

        return number;
    }

    private static string NotBlank(string text) =>
        string.IsNullOrWhiteSpace(text) ? throw new FormatException("the value is empty.") : text;

    private static string OneOf(string[] words, string text) =>
        words.Contains(text) ? text : throw new FormatException($"give {Wording.List(words)}.");

    private static DateOnly Day(string text)
    {
        bool isDate = DateOnly.TryParseExact(text, "yyyy-M-d", out DateOnly date);
        if (!isDate || date.Year < YearRange.Earliest || date.Year > YearRange.Latest)
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is not a date. Write it as year-month-day, such as 2015-12-31."
            );
        }

        return date;
    }
}
