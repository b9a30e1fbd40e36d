using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>Births, moves and deaths, of named animals or of batches.</summary>
internal static class MovementRows
{
    public const string Birth = "birth";
    public const string Move = "move";
    public const string Death = "death";
    public const string Slaughter = "slaughter";
    public const string Stillbirth = "stillbirth";

    public static readonly RecordField Animal = new(0, "animal_id", FieldType.Animal, Requirement.Column)
    {
        Synonyms = Headings.Animal,
    };

    public static readonly RecordField Date = new(1, "date", FieldType.Date, Requirement.Value)
    {
        Synonyms = [.. Headings.Date("movement", "move", "moved", "event", "departure"), "moved_on"],
    };

    public static readonly RecordField From = new(2, "from", FieldType.Holding, Requirement.Column)
    {
        Synonyms = Headings.End("from", "off", "source", "origin", "departure", "sender"),
    };

    public static readonly RecordField To = new(3, "to", FieldType.Holding, Requirement.Column)
    {
        Synonyms = Headings.End("to", "on", "destination", "dest", "arrival", "receiver"),
    };

    public static readonly RecordField Event = new(4, "type", FieldType.Word)
    {
        Words = [Birth, Move, Death, Slaughter, Stillbirth],
        Decode = DecodeEvent,
        Synonyms = ["movement_type", "move_type", "event_type", "event"],
    };

    public static readonly RecordField Count = new(5, "count", FieldType.Count);
    public static readonly RecordField Via = new(6, "via", FieldType.Holding)
    {
        Synonyms = ["trans_cph", "via_cph", "market_cph", "market_id"],
    };
    public static readonly RecordField Id = new(7, "record_id", FieldType.Id)
    {
        Synonyms = ["movement_id", "move_id"],
        IsDetail = true,
    };
    public static readonly RecordField FromType = TypeOfEnd(8, "from", "off");
    public static readonly RecordField ToType = TypeOfEnd(9, "to", "on");
    public static readonly RecordField ViaType = TypeOfEnd(10, "via", "trans");

    public static readonly RecordKind Kind = new(
        code: 3,
        "movements",
        RecordGroup.Animals,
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
        Topic = RecordTopic.Cattle,
        KeyFields = [Date],
        CompleteAndCheck = CompleteAndCheck,
        CountSigns = CountSigns,
        AddToLife = AddToLife,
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

    /// <summary>
    /// Whether a row is a slaughter, by its type or by where it goes. Its holdings must have their places.
    /// </summary>
    public static bool IsSlaughter(RecordRow row) => StepOf(row, source: 0).IsSlaughter;

    /// <summary>Makes up a subject for a batch, which names no animal, from its holding and its day.</summary>
    public static string SubjectOfBatch(RecordRow row) => $"{row[From] ?? row[To]} on {row.Day(Date):O}";

    public static Batch ReadBatch(RecordRow row)
    {
        string? word = row.Text(Event);
        var movement = new Movement(row.Day(Date)!.Value, row.Holding(From)?.Id, row.Holding(To)?.Id, TypeOf(word))
        {
            Via = row.Holding(Via)?.Id,
        };
        int liveAnimals = word == Stillbirth ? 0 : row.Number(Count)!.Value;
        return new Batch(movement, liveAnimals);
    }

    /// <summary>Enters a batch's contacts, or takes them out. Its holdings must have their places.</summary>
    public static void EnterBatch(RecordRow row, ContactFinder contacts, int weight) =>
        contacts.EnterBatch(StepOf(row, source: 0), row.Holding(Via)?.Place, weight * row.Number(Count)!.Value);

    /// <summary>Makes the field for the premises type at one end of a movement.</summary>
    private static RecordField TypeOfEnd(int slot, string end, string britishEnd) =>
        PremisesTypes.MakeField(
            slot,
            $"{end}_premises_type",
            $"{britishEnd}_premises_type",
            $"{britishEnd}_prem_type"
        ) with
        {
            IsDetail = true,
        };

    /// <summary>Tells what happened from which holdings a row names, where it gives no type.</summary>
    private static string ImpliedType(RecordRow row)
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

    private static Rejection? CompleteAndCheck(RecordRow row)
    {
        string type = row.Text(Event) ?? ImpliedType(row);
        if (type is Birth or Stillbirth)
        {
            if (row[From] is not null && row[To] is not null && row[From] != row[To])
            {
                return RowFault.Impossible.Because(
                    "a birth names two holdings. "
                        + "Leave 'from' or 'to' empty; a map can translate a code for no holding, such as 0, to NA"
                );
            }

            // A birth is kept as an arrival, whichever column named the holding.
            if (row[To] is null)
            {
                row[To] = row[From];
                row[ToType] = row[FromType];
            }

            row[From] = null;
            row[FromType] = null;
            row[Via] = null;
        }
        else if (row[ToType] is PremisesTypes.Abattoir || (type == Death && row[FromType] is PremisesTypes.Abattoir))
        {
            // The row's own word counts even where a farm has the same CPH.
            type = Slaughter;
        }

        row[Event] = type;
        if (row[Via] == row[From] || row[Via] == row[To])
        {
            row[Via] = null;
        }

        if (row[Animal] is not null && row[Count] is 1)
        {
            row[Count] = null;
        }

        return FindProblem(row, type);
    }

    private static Rejection? FindProblem(RecordRow row, string type)
    {
        bool namesAnimal = row[Animal] is not null;
        if (!namesAnimal && row[Count] is (null or 0))
        {
            return RowFault.MissingValue.Because("there is no animal_id, and no count above 0");
        }

        if (namesAnimal && row[Count] is not null)
        {
            return RowFault.Impossible.Because("one animal_id cannot have a count other than 1");
        }

        if (row[From] is null && row[To] is null && type is not (Death or Slaughter))
        {
            return RowFault.MissingValue.Because("'from' and 'to' are both empty");
        }

        if (row[From] == row[To] && row[Via] is null && type == Move)
        {
            return RowFault.MoveToSelf.Because("the animal moves to the holding that it leaves");
        }

        return null;
    }

    private static void CountSigns(RecordRow row, int weight)
    {
        HoldingSigns ofAll = row[Animal] is null ? HoldingSigns.Counted : HoldingSigns.Traced;
        MoveType type = TypeOf(row.Text(Event));
        HoldingSigns ofSender = type == MoveType.Move ? HoldingSigns.SendsOn : HoldingSigns.None;
        HoldingSigns ofReceiver = type switch
        {
            MoveType.Birth => HoldingSigns.Breeds,
            MoveType.Slaughter => HoldingSigns.Kills,
            _ => HoldingSigns.None,
        };
        row.Holding(From)?.CountSigns(ofAll | ofSender | PremisesTypes.SignOf(row.Text(FromType)), weight);
        row.Holding(To)?.CountSigns(ofAll | ofReceiver | PremisesTypes.SignOf(row.Text(ToType)), weight);
        row.Holding(Via)
            ?.CountSigns(ofAll | HoldingSigns.PassedThrough | PremisesTypes.SignOf(row.Text(ViaType)), weight);
    }

    private static Step StepOf(RecordRow row, int source) =>
        new(row.Day(Date)!.Value, row.Holding(From)?.Place, row.Holding(To)?.Place, TypeOf(row.Text(Event)), source);

    private static void AddToLife(Life life, RecordRow row, int source)
    {
        Step step = StepOf(row, source);
        life.Add(step, row.Holding(Via)?.Place);
        if (row.Text(Event) == Stillbirth)
        {
            // A stillbirth is a birth and a death on one day.
            life.Steps.Add(step with { From = step.To, To = null, Type = MoveType.Death, Origin = StepOrigin.Implied });
        }
    }
}
