using System.Text;
using Fractions;
using Superpower;
using Superpower.Model;

namespace BtbScheduler.Rules.Conditions;

/// <summary>A parsed, type-checked condition of a rule file.</summary>
public sealed class Condition
{
    // Parsing and evaluation recurse, so these keep any condition within the stack.
    private const int DeepestBrackets = 30;
    private const int MostOperators = 300;

    private readonly Token<Symbol>[] tokens;

    private Condition(string text, Term root, Token<Symbol>[] tokens)
    {
        Text = text;
        Root = root;
        this.tokens = tokens;
        Names = [.. Spellings(Symbol.Name).Distinct()];
    }

    public string Text { get; }

    /// <summary>The facts, parameters and rules that it reads.</summary>
    public IReadOnlyList<string> Names { get; }

    internal Term Root { get; }

    internal IEnumerable<Fraction> Numbers => Spellings(Symbol.Number).Select(Value.ParseNumber).OfType<Fraction>();

    /// <summary>Whether it holds for some values; null where that hangs on something unknown.</summary>
    public bool? Holds(Func<string, Value> valueOf) => Root.Evaluate(valueOf).Truth;

    /// <summary>The text with each name replaced, as in "10% &lt; 25%".</summary>
    public string Substitute(Func<string, string> replace)
    {
        var result = new StringBuilder(Text);
        foreach (Token<Symbol> name in tokens.Where(token => token.Kind == Symbol.Name).Reverse())
        {
            result
                .Remove(name.Position.Absolute, name.Span.Length)
                .Insert(name.Position.Absolute, replace(name.ToStringValue()));
        }

        return result.ToString();
    }

    public override string ToString() => Text;

    /// <exception cref="FormatException">The message says what is wrong and how to mend it.</exception>
    internal static Condition Parse(string text, IReadOnlyDictionary<string, FactType> names)
    {
        text = Wording.OneLine(text);
        Result<TokenList<Symbol>> scanned = Grammar.Tokenizer.TryTokenize(text);
        if (!scanned.HasValue)
        {
            throw new FormatException(DescribeStray(text[scanned.Remainder.Position.Absolute..]));
        }

        Token<Symbol>[] tokens = [.. scanned.Value];
        CheckSize(tokens);
        TokenListParserResult<Symbol, Term> parsed = Grammar.Whole.TryParse(scanned.Value);
        if (!parsed.HasValue)
        {
            throw new FormatException(DescribeSyntaxError(parsed));
        }

        new TypeChecker(names).RequireTruth(parsed.Value);
        return new Condition(text, parsed.Value, tokens);
    }

    private static string DescribeSyntaxError(TokenListParserResult<Symbol, Term> parsed)
    {
        string problem = parsed.Remainder.IsAtEnd
            ? "the condition ends too soon"
            : $"{Wording.Quote(parsed.Remainder.First().ToStringValue())} is out of place";
        string[] expected = parsed.Expectations ?? [];
        return expected.Length > 0
            ? $"{problem}. Expected {Wording.List(expected.Distinct())}."
            : $"{problem}. Join comparisons with 'and' or 'or', and put text in quotes.";
    }

    private static string DescribeStray(string rest)
    {
        string remedy = rest.FirstOrDefault() switch
        {
            '=' => "Compare with ==, !=, <, <=, > or >=.",
            '&' or '|' or '!' => "Write 'and', 'or' and 'not' as words.",
            '"' or '\'' => "Close the quotes, with some text between them.",
            _ => "A condition holds only facts, numbers, text in straight quotes, comparisons, arithmetic, "
                + "and, or, not and in.",
        };
        return $"cannot read {Wording.Quote(rest)}. {remedy}";
    }

    private static void CheckSize(Token<Symbol>[] tokens)
    {
        int depth = 0;
        int operators = 0;
        foreach (Token<Symbol> token in tokens.Where(token => token.Kind == Symbol.Syntax))
        {
            string symbol = token.ToStringValue();
            if (symbol == "(")
            {
                depth++;
            }
            else if (symbol == ")")
            {
                depth--;
            }

            if (symbol != ",")
            {
                operators++;
            }

            if (depth > DeepestBrackets || operators > MostOperators)
            {
                throw new FormatException(
                    $"a condition may have {MostOperators} operators and nest {DeepestBrackets} brackets. "
                        + "Split it into several rules."
                );
            }
        }
    }

    private IEnumerable<string> Spellings(Symbol kind) =>
        tokens.Where(token => token.Kind == kind).Select(token => token.ToStringValue());
}
