using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.TestRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>
/// The two ways in which files hold tests: a row for each herd's test, or a row for each animal tested.
/// </summary>
internal static class TestLayouts
{
    public const string Clear = "clear";
    public const string Reactor = "reactor";
    public const string Doubtful = "inconclusive";

    /// <summary>Stands for a code that we do not know. It leaves the result unknown, and never clear.</summary>
    public const string Unfamiliar = "unfamiliar";

    public static readonly RecordField Result = new(8, "result", FieldType.Word)
    {
        Words = [Clear, Reactor, Doubtful, Unfamiliar],
        Decode = DecodeResult,
        Synonyms = ["test_result", "test_res", "skin_result", "test_outcome", "outcome"],
    };

    public static readonly RecordField Animal = MovementRows.Animal with { Slot = 9 };

    /// <summary>In APHA's table, an S says that the animal is to be slaughtered, whatever its reading.</summary>
    private static readonly RecordField Action = new(10, "action", FieldType.Word)
    {
        Words = [Reactor],
        Decode = code => code == "S" ? Reactor : "",
    };

    public static FileLayout OfHerds { get; } = new(Kind, [.. Kind.Fields, Result]) { Adapt = Adapt };

    public static FileLayout OfAnimals { get; } =
        new(
            Kind,
            HerdRows.Herd,
            Date,
            Animal,
            TestRows.Type with
            {
                Synonyms = [.. TestRows.Type.Synonyms.Except(["type"])],
            },
            Result,
            Action,
            Reactors with
            {
                Type = FieldType.CountOrFlag,
            },
            Confirmed,
            Inconclusive,
            Id
        )
        {
            Adapt = Adapt,
        };

    public static bool GivesResults(LayoutFit fit) => fit.Has(Result) || fit.Has(Reactors) || fit.Has(Confirmed);

    private static string DecodeResult(string code) =>
        code switch
        {
            "N" or "0" or "NEG" or "NEGATIVE" or "PASS" or "PASSED" or "CLEAR" => Clear,
            "R" or "1" or "POS" or "POSITIVE" or "FAIL" or "FAILED" or "NOT CLEAR" or "REACTORS" => Reactor,
            "IR" or "INC" or "INCONCLUSIVE REACTOR" or "DOUBTFUL" => Doubtful,
            _ => Unfamiliar,
        };

    private static Rejection? Adapt(RecordRow row)
    {
        // Only the layout of single animals has a slot for the action.
        bool isToBeSlaughtered = row.Values.Length > Action.Slot && row[Action] is Reactor;
        string? result = isToBeSlaughtered ? Reactor : row.Text(Result);
        bool countsReactors = row.Number(Reactors) > 0;
        if (result is Reactor && !countsReactors)
        {
            row[Reactors] = 1;
        }
        else if (result is Clear or Doubtful)
        {
            row[Reactors] ??= 0;
        }

        if (result is Doubtful)
        {
            row[Inconclusive] ??= 1;
        }

        return null;
    }
}
