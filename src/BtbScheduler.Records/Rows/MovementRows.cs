using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>Births, moves and deaths, of named animals or of batches.</summary>
internal static class MovementRows
{
    public const string Birth = "birth",
        Move = "move",
        Death = "death",
        Slaughter = "slaughter",
        Stillbirth = "stillbirth";

    public static readonly Field Animal = new(0, "animal_id", FieldType.Animal, Need.Column)
    {
        Synonyms = Headings.Animal,
    };

    public static readonly Field Date = new(1, "date", FieldType.Date, Need.Value)
    {
        Synonyms = [.. Headings.Date("movement", "move", "moved", "event", "departure"), "moved_on"],
    };

    public static readonly Field From = new(2, "from", FieldType.Holding, Need.Column)
    {
        Synonyms = Headings.End("from", "off", "source", "origin", "departure", "sender"),
    };

    public static readonly Field To = new(3, "to", FieldType.Holding, Need.Column)
    {
        Synonyms = Headings.End("to", "on", "destination", "dest", "arrival", "receiver"),
    };

    public static readonly Field Event = new(4, "type", FieldType.Word)
    {
        Words = [Birth, Move, Death, Slaughter, Stillbirth],
        Decode = DecodeEvent,
        Synonyms = ["movement_type", "move_type", "event_type", "event"],
    };

    public static readonly Field Count = new(5, "count", FieldType.Count);
    public static readonly Field Via = new(6, "via", FieldType.Holding)
    {
        Synonyms = ["trans_cph", "via_cph", "market_cph", "market_id"],
    };
    public static readonly Field Id = new(7, "record_id", FieldType.Id)
    {
        Synonyms = ["movement_id", "move_id"],
        IsDetail = true,
    };
    public static readonly Field FromType = TypeOfEnd(8, "from", "off");
    public static readonly Field ToType = TypeOfEnd(9, "to", "on");
    public static readonly Field ViaType = TypeOfEnd(10, "via", "trans");

    public static readonly RecordKind Kind = new(
        3,
        "movements",
        Book.Animals,
        Animal,
        Date,
        From,
        To,
        Event,
        Count,
        Via,
        Id,
        FromType,
        ToType,
        ViaType
    )
    {
        Feed = Feed.Movements,
        Topic = Topic.Cattle,
        Key = [Date],
        Settle = Settle,
        CountSigns = CountSigns,
        AddTo = AddTo,
    };

    public static string? DecodeEvent(string code) =>
        code switch
        {
            "BORN" => Birth,
            "MOVEMENT" or "SALE" or "SOLD" or "PURCHASE" or "BOUGHT" or "TRANSFER" => Move,
            "DIED" or "DEAD" => Death,
            "SLAUGHTERED" => Slaughter,
            _ => null,
        };

    public static MoveType TypeOf(string? word) =>
        word switch
        {
            Move or null => MoveType.Move,
            Birth or Stillbirth => MoveType.Birth,
            Slaughter => MoveType.Slaughter,
            _ => MoveType.Death,
        };

    /// <summary>Whether a row is a slaughter, by its type or by where it goes. Its holdings must have their places.</summary>
    public static bool IsSlaughter(Row row) => StepOf(row, source: 0).IsSlaughter;

    public static string SubjectOfBatch(Row row) => $"{row[From] ?? row[To]} on {row.Day(Date):O}";

    public static Batch ReadBatch(Row row) =>
        new(
            new Movement(row.Day(Date)!.Value, row.Holding(From)?.Id, row.Holding(To)?.Id, TypeOf(row.Text(Event)))
            {
                Via = row.Holding(Via)?.Id,
            },
            row.Text(Event) == Stillbirth ? 0 : row.Number(Count)!.Value
        );

    private static Field TypeOfEnd(int slot, string end, string british) =>
        PremisesTypes.Field(slot, $"{end}_premises_type", $"{british}_premises_type", $"{british}_prem_type") with
        {
            IsDetail = true,
        };

    private static string ImpliedType(Row row)
    {
        if (row[From] is not null)
        {
            return row[To] is null ? Death : Move;
        }

        // A calf that is born on a British holding gets a British tag, so one with a foreign tag was bought.
        bool isImported =
            row.Text(Animal) is { } tag
            && EarTag.IsForeign(tag)
            && row.Holding(To) is { } holding
            && Cph.IsStandard(holding.Id.Text);
        return isImported ? Move : Birth;
    }

    private static Rejection? Settle(Row row)
    {
        string type = row.Text(Event) ?? ImpliedType(row);
        if (type is Birth or Stillbirth)
        {
            if (row[From] is not null && row[To] is not null && row[From] != row[To])
            {
                return RowFault.Impossible.Because(
                    "a birth names two holdings. Leave 'from' or 'to' empty; a map can translate a code for no holding, such as 0, to NA"
                );
            }

            (row[To], row[ToType]) = row[To] is null ? (row[From], row[FromType]) : (row[To], row[ToType]);
            (row[From], row[FromType], row[Via]) = (null, null, null);
        }
        else if (row[ToType] is PremisesTypes.Abattoir || (type == Death && row[FromType] is PremisesTypes.Abattoir))
        {
            // The row's own word counts even where a farm has the same CPH.
            type = Slaughter;
        }

        row[Event] = type;
        row[Via] = row[Via] == row[From] || row[Via] == row[To] ? null : row[Via];
        row[Count] = row[Animal] is not null && row[Count] is 1 ? null : row[Count];
        return row switch
        {
            _ when row[Animal] is null && row[Count] is null or 0 => RowFault.MissingValue.Because(
                "there is no animal_id, and no count above 0"
            ),
            _ when row[Animal] is not null && row[Count] is not null => RowFault.Impossible.Because(
                "one animal_id cannot have a count other than 1"
            ),
            _ when row[From] is null && row[To] is null && type is not (Death or Slaughter) =>
                RowFault.MissingValue.Because("'from' and 'to' are both empty"),
            _ when row[From] == row[To] && row[Via] is null && type == Move => RowFault.MoveToSelf.Because(
                "the animal moves to the holding that it leaves"
            ),
            _ => null,
        };
    }

    private static void CountSigns(Row row, int weight)
    {
        Signs named = row[Animal] is null ? Signs.Counted : Signs.Traced;
        MoveType type = TypeOf(row.Text(Event));
        Signs left = type == MoveType.Move ? Signs.SendsOn : Signs.None;
        Signs reached =
            type == MoveType.Birth ? Signs.Breeds
            : type == MoveType.Slaughter ? Signs.Kills
            : Signs.None;
        row.Holding(From)?.Count(named | left | PremisesTypes.SignOf(row.Text(FromType)), weight);
        row.Holding(To)?.Count(named | reached | PremisesTypes.SignOf(row.Text(ToType)), weight);
        row.Holding(Via)?.Count(named | Signs.PassedThrough | PremisesTypes.SignOf(row.Text(ViaType)), weight);
    }

    private static Step StepOf(Row row, int source) =>
        new(row.Day(Date)!.Value, row.Holding(From)?.Place, row.Holding(To)?.Place, TypeOf(row.Text(Event)), source);

    private static void AddTo(Life life, Row row, int source)
    {
        Step step = StepOf(row, source);
        life.Add(step, row.Holding(Via)?.Place);
        if (row.Text(Event) == Stillbirth)
        {
            life.Steps.Add(step with { From = step.To, To = null, Type = MoveType.Death, Origin = StepOrigin.Implied });
        }
    }
}
