using Superpower;
using Superpower.Model;
using Superpower.Parsers;
using Superpower.Tokenizers;

namespace BtbScheduler.Rules.Conditions;

internal enum Symbol
{
    None,
    Number,
    Text,
    Name,

    /// <summary>A keyword, an operator or a bracket.</summary>
    Syntax,
}

/// <summary>The syntax of conditions. From loosest to tightest: or, and, not, comparisons and in, + -, * /, minus.</summary>
internal static class Grammar
{
    public static readonly IReadOnlyList<string> Keywords = ["and", "or", "not", "in", "true", "false"];

    public static readonly Tokenizer<Symbol> Tokenizer = new TokenizerBuilder<Symbol>()
        .Ignore(Span.WhiteSpace)
        .Match(Pattern($@"(?i:{string.Join('|', Keywords)})\b|[<>=!]=|[<>+\-*/()\[\],]"), Symbol.Syntax)
        .Match(Pattern(@"([0-9]{1,15}(\.[0-9]{1,12})?|\.[0-9]{1,12})(?![0-9.])( ?%)?"), Symbol.Number)
        .Match(Pattern("\"[^\"]+\"|'[^']+'"), Symbol.Text)
        .Match(Pattern(@"[\p{L}_]\w*"), Symbol.Name)
        .Build();

    private static readonly TokenListParser<Symbol, Term> Operand = Literal(Symbol.Number, FactType.Number, text =>
            Value.Of(Value.ParseNumber(text))
        )
        .Or(Literal(Symbol.Text, FactType.Text, text => Value.Of(text[1..^1])))
        .Or(Any("true", "false").Select(word => (Term)new Literal(Value.Of(word == "true"), FactType.Truth)))
        .Or(Token.EqualTo(Symbol.Name).Select(token => (Term)new Reference(token.ToStringValue())))
        .Or(Parse.Ref(() => Disjunction!).Between(Any("("), Any(")")))
        .Or(
            Any("-")
                .IgnoreThen(Parse.Ref(() => Operand!))
                .Select(operand => (Term)new Arithmetic("-", new Literal(Value.Of(0), FactType.Number), operand))
        )
        .Named("a fact, a number or quoted text");

    private static readonly TokenListParser<Symbol, Term> Sum = Parse.Chain(
        Any("+", "-"),
        Parse.Chain(Any("*", "/"), Operand, (symbol, left, right) => new Arithmetic(symbol, left, right)),
        (symbol, left, right) => new Arithmetic(symbol, left, right)
    );

    private static readonly TokenListParser<Symbol, Term[]> Choices = Any("in")
        .IgnoreThen(
            Operand
                .AtLeastOnceDelimitedBy(Any(","))
                .Between(Any("["), Any("]"))
                .Or(
                    Token
                        .EqualTo(Symbol.Name)
                        .Select(token => (Term[])[new Reference(token.ToStringValue())])
                        .Named("a list's name")
                )
        );

    private static readonly TokenListParser<Symbol, Term> Relation = Sum.Then(left =>
        Any("<", "<=", ">", ">=", "==", "!=")
            .Then(symbol => Sum.Select(right => (Term)new Comparison(symbol, left, right)))
            .Or(Choices.Select(choices => (Term)new Membership(left, choices)))
            .Or(Any("not").IgnoreThen(Choices).Select(choices => (Term)new Negation(new Membership(left, choices))))
            .OptionalOrDefault(left)
    );

    private static readonly TokenListParser<Symbol, Term> Denial = Any("not")
        .IgnoreThen(Parse.Ref(() => Denial!))
        .Select(operand => (Term)new Negation(operand))
        .Or(Relation)
        .Named("a condition");

    private static readonly TokenListParser<Symbol, Term> Disjunction = Parse.Chain(
        Any("or"),
        Parse.Chain(Any("and"), Denial, (word, left, right) => new Logic(word, left, right)),
        (word, left, right) => new Logic(word, left, right)
    );

    public static TokenListParser<Symbol, Term> Whole { get; } = Disjunction.AtEnd();

    // Without the group, only the first alternative would be anchored.
    private static TextParser<TextSpan> Pattern(string alternatives) => Span.Regex($"(?:{alternatives})");

    private static TokenListParser<Symbol, Term> Literal(Symbol symbol, FactType type, Func<string, Value> read) =>
        Token
            .EqualTo(symbol)
            .Select(token => token.ToStringValue())
            .Select(text => (Term)new Literal(read(text), type) { IsPercentage = text.EndsWith('%') });

    private static TokenListParser<Symbol, string> Any(params string[] spellings) =>
        spellings
            .Select(spelling =>
                Token.EqualToValueIgnoreCase(Symbol.Syntax, spelling).Value(spelling).Named($"'{spelling}'")
            )
            .Aggregate((first, second) => first.Or(second));
}
