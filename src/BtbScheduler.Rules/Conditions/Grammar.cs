using Superpower;
using Superpower.Model;
using Superpower.Parsers;
using Superpower.Tokenizers;

namespace BtbScheduler.Rules.Conditions;

using TermParser = TokenListParser<Symbol, Term>;

/// <summary>The kinds of token in a condition.</summary>
internal enum Symbol
{
    None,
    Number,
    Text,
    Name,

    /// <summary>A keyword, an operator or a bracket.</summary>
    Syntax,
}

/// <summary>The syntax of conditions, as parsers that are built from one another.</summary>
/// <remarks>
/// From loosest to tightest: or, and, not, comparisons and in, + -, * /, minus. The parsers stand in the opposite
/// order, since each needs the one before. <c>Parse.Ref</c> refers to one that is not yet built.
/// </remarks>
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

    private static readonly TermParser NumberLiteral = Literal(Symbol.Number, FactType.Number, text =>
        Value.Of(Value.ParseNumber(text))
    );

    private static readonly TermParser TextLiteral = Literal(Symbol.Text, FactType.Text, text => Value.Of(text[1..^1]));

    private static readonly TermParser TruthLiteral = Any("true", "false")
        .Select(word => (Term)new Literal(Value.Of(word == "true"), FactType.Truth));

    private static readonly TermParser Name = Token
        .EqualTo(Symbol.Name)
        .Select(token => (Term)new Reference(token.ToStringValue()));

    private static readonly TermParser Bracketed = Parse.Ref(() => Disjunction!).Between(Any("("), Any(")"));

    /// <summary>-x, which is read as 0 - x.</summary>
    private static readonly TermParser Negative = Any("-")
        .IgnoreThen(Parse.Ref(() => Operand!))
        .Select(operand => (Term)new Arithmetic("-", new Literal(Value.Of(0), FactType.Number), operand));

    private static readonly TermParser Operand = NumberLiteral
        .Or(TextLiteral)
        .Or(TruthLiteral)
        .Or(Name)
        .Or(Bracketed)
        .Or(Negative)
        .Named("a fact, a number or quoted text");

    private static readonly TermParser Product = Parse.Chain(Any("*", "/"), Operand, (symbol, left, right) =>
        new Arithmetic(symbol, left, right)
    );

    private static readonly TermParser Sum = Parse.Chain(Any("+", "-"), Product, (symbol, left, right) =>
        new Arithmetic(symbol, left, right)
    );

    private static readonly TokenListParser<Symbol, Term[]> WrittenList = Operand
        .AtLeastOnceDelimitedBy(Any(","))
        .Between(Any("["), Any("]"));

    private static readonly TokenListParser<Symbol, Term[]> NamedList = Name.Select(name => new[] { name })
        .Named("a list's name");

    private static readonly TokenListParser<Symbol, Term[]> InList = Any("in").IgnoreThen(WrittenList.Or(NamedList));

    private static readonly TermParser Relation = Sum.Then(RestOfRelation);

    private static readonly TermParser RelationOrNegation = Any("not")
        .IgnoreThen(Parse.Ref(() => RelationOrNegation!))
        .Select(operand => (Term)new Negation(operand))
        .Or(Relation)
        .Named("a condition");

    private static readonly TermParser Conjunction = Parse.Chain(Any("and"), RelationOrNegation, (word, left, right) =>
        new Logic(word, left, right)
    );

    private static readonly TermParser Disjunction = Parse.Chain(Any("or"), Conjunction, (word, left, right) =>
        new Logic(word, left, right)
    );

    public static TermParser Whole { get; } = Disjunction.AtEnd();

    /// <summary>What may follow a sum: a comparison, 'in' or 'not in' and a list, or nothing.</summary>
    private static TermParser RestOfRelation(Term left)
    {
        TermParser comparison = Any("<", "<=", ">", ">=", "==", "!=")
            .Then(symbol => Sum.Select(right => (Term)new ValueComparison(symbol, left, right)));
        TermParser isIn = InList.Select(choices => (Term)new Membership(left, choices));
        TermParser isNotIn = Any("not").IgnoreThen(isIn).Select(membership => (Term)new Negation(membership));
        return comparison.Or(isIn).Or(isNotIn).OptionalOrDefault(left);
    }

    // Without the group, only the first alternative would be anchored.
    private static TextParser<TextSpan> Pattern(string alternatives) => Span.Regex($"(?:{alternatives})");

    private static TermParser Literal(Symbol symbol, FactType type, Func<string, Value> read) =>
        Token
            .EqualTo(symbol)
            .Select(token => token.ToStringValue())
            .Select(text => (Term)new Literal(read(text), type) { IsPercentage = text.EndsWith('%') });

    /// <summary>Matches one of some keywords or operators, in any case, and gives its spelling here.</summary>
    private static TokenListParser<Symbol, string> Any(params string[] spellings) =>
        spellings
            .Select(spelling =>
                Token.EqualToValueIgnoreCase(Symbol.Syntax, spelling).Value(spelling).Named($"'{spelling}'")
            )
            .Aggregate((first, second) => first.Or(second));
}
