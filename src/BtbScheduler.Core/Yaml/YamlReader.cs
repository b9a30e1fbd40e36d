using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace BtbScheduler.Rules.Input;

/// <summary>Reads YAML as plain data: no tag is followed and no type is made.</summary>
public sealed class YamlReader
{
    private const int DeepestNesting = 32;

    /// <summary>
    /// Aliases of aliases let a few lines stand for billions of values. A value counts as its text and one more.
    /// </summary>
    private const int MostLettersAliased = 1_000_000;

    private readonly string file;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (YamlValue Value, long Letters)> anchors = [];
    private long lettersWritten;
    private long lettersAliased;

    private YamlReader(string file, string text)
    {
        this.file = file;

        // Text copied from a web page has no-break spaces where YAML needs plain ones.
        parser = new Parser(new StringReader(text.Replace('\u00A0', ' ')));
    }

    /// <exception cref="BadInputException">The text is empty, is not YAML, or repeats a key.</exception>
    public static YamlValue Read(string file, string text)
    {
        var reader = new YamlReader(file, text);
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // The scanner reports some faults, such as an unclosed bracket, without a place.
            long line = (error as YamlException)?.Start.Line ?? reader.parser.Current?.End.Line ?? 1;
            line = FirstLineIndentedWithTab(text, error) ?? line;
            string detail = error is YamlException ? $" ({error.Message.TrimEnd('.')})" : "";
            throw BadInputException.At(
                file,
                line,
                $"this is not valid YAML{detail}. "
                    + "Indent with spaces, close every bracket, and quote values that hold , : [ or {."
            );
        }
    }

    // The scanner blames a tab on the line of the value before it.
    private static long? FirstLineIndentedWithTab(string text, Exception error)
    {
        int index = Array.FindIndex(text.Split('\n'), line =>
            line.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(line)
        );
        return index >= 0 && error.Message.Contains("tab", StringComparison.Ordinal) ? index + 1 : null;
    }

    private static bool SpellsNothing(string text) => text is "" or "~" or "null";

    private YamlValue ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            throw new BadInputException($"{file} is empty. Check that it was saved.");
        }

        YamlValue root = ReadValue("the top level", line: null, depth: 0);
        parser.Consume<DocumentEnd>();
        if (parser.TryConsume<DocumentStart>(out var second))
        {
            throw BadInputException.At(
                file,
                second.Start.Line,
                "a second document starts here. Move it to a file of its own."
            );
        }

        return root;
    }

    private YamlValue ReadValue(string name, long? line, int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Follow(alias).Renamed(name, alias.Start.Line);
        }

        long lettersBefore = lettersWritten + lettersAliased;
        NodeEvent start = parser.Consume<NodeEvent>();
        line ??= start.Start.Line;
        if (depth > DeepestNesting)
        {
            throw BadInputException.At(file, line.Value, $"values nest more than {DeepestNesting} deep. Flatten them.");
        }

        lettersWritten += 1 + ((start as Scalar)?.Value.Length ?? 0);
        bool quoted = start is Scalar { Style: not ScalarStyle.Plain };
        object? content = start switch
        {
            Scalar scalar => !quoted && SpellsNothing(scalar.Value) ? null : scalar.Value,
            SequenceStart => ReadList(name, depth),
            _ => ReadMap(depth),
        };
        var value = new YamlValue(file, line.Value, name, content) { IsQuoted = quoted };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (value, lettersWritten + lettersAliased - lettersBefore);
        }

        return value;
    }

    private YamlValue Follow(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out (YamlValue Value, long Letters) anchor))
        {
            throw BadInputException.At(
                file,
                alias.Start.Line,
                $"*{alias.Value} names no earlier anchor. Put the value in quotes if it is text."
            );
        }

        lettersAliased += anchor.Letters;
        if (lettersAliased > MostLettersAliased)
        {
            throw BadInputException.At(
                file,
                alias.Start.Line,
                $"aliases stand for more than {MostLettersAliased:N0} characters. Use fewer, and do not nest them."
            );
        }

        return anchor.Value;
    }

    private List<YamlValue> ReadList(string name, int depth)
    {
        List<YamlValue> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(name, line: null, depth + 1));
        }

        return items;
    }

    private OrderedDictionary<string, YamlValue> ReadMap(int depth)
    {
        OrderedDictionary<string, YamlValue> map = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            Scalar key = parser.Consume<Scalar>();
            if (map.TryGetValue(key.Value, out YamlValue? first))
            {
                throw BadInputException.At(
                    file,
                    key.Start.Line,
                    $"duplicate key {Wording.Quote(key.Value)}, first given on line {first.Line}. Remove one of them."
                );
            }

            map.Add(key.Value, ReadValue(key.Value, key.Start.Line, depth + 1));
        }

        return map;
    }
}
