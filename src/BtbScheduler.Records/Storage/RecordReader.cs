using System.Data;
using System.Data.Common;
using System.Globalization;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;
using Dapper;
using HerdYearRow = (
    string Herd, int Year, int? Size, int? Slaughtered, int? Animals, int? Consignments, int? Breakdowns, double? Introduction);
using HoldingRow = (string Id, string? Kind, string? Area, string? Type, string? Start, string? End, string Further);

namespace BtbScheduler.Records.Storage;

/// <summary>Turns the store's rows into the records that planning works on.</summary>
internal sealed class RecordReader(DbConnection connection, DbTransaction? transaction)
{
    public CattleRecords All() => new()
    {
        Register = Register(),
        Abattoirs = [.. Query<string>(Sql.Abattoirs).Select(id => new HoldingId(id))],
        Areas = [.. Query<(string Area, string? From, string? To, string Risk)>(Sql.Current(RecordKind.Areas))
            .Select(row => new AreaRisk(row.Area, row.Risk, DayOrNull(row.From), DayOrNull(row.To)))],
        Batches = [.. Query<(string Date, string? From, string? To, string Type, int Count)>(Sql.Batches)
            .Select(row => new Batch(new Movement(Day(row.Date), Id(row.From), Id(row.To), TypeOf(row.Type)), row.Count))],
        HerdYears = [.. Query<HerdYearRow>(Sql.Current(RecordKind.HerdYears))
            .Select(row => (
                new HoldingId(row.Herd),
                new HerdYear(row.Year, row.Size, row.Slaughtered, row.Animals, row.Consignments, row.Breakdowns, row.Introduction)))],
        Tests = [.. Query<(string Herd, string Date, string? Type, int? Reactors, int? Confirmed)>(Sql.Tests)
            .Select(row => (new HoldingId(row.Herd), new HerdTest(Day(row.Date), row.Type, row.Reactors, row.Confirmed)))],
        Animals = Animals(),
    };

    public IReadOnlyList<Holding> Register() =>
    [
        .. Query<HoldingRow>(Sql.Current(RecordKind.Herds))
            .Select(row => new Holding(new HoldingId(row.Id), Enum.Parse<HoldingKind>(row.Kind ?? "herd", ignoreCase: true))
            {
                Area = row.Area,
                HerdType = row.Type,
                StartDate = DayOrNull(row.Start),
                EndDate = DayOrNull(row.End),
                Columns = FurtherColumns.Read(row.Further),
            }),
    ];

    private static HoldingId? Id(string? text) => text is null ? null : new HoldingId(text);

    private static DateOnly Day(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);

    private static DateOnly? DayOrNull(string? text) => text is null ? null : Day(text);

    private static MoveType TypeOf(string? word) => Enum.Parse<MoveType>(word ?? "move", ignoreCase: true);

    private IEnumerable<T> Query<T>(string sql) => connection.Query<T>(sql, transaction: transaction, buffered: false);

    // Streamed, so that memory holds one animal at a time.
    private IEnumerable<AnimalRecords> Animals()
    {
        using IDataReader rows = connection.ExecuteReader(Sql.AnimalRecords, transaction: transaction);
        bool more = rows.Read();
        while (more)
        {
            string animal = rows.GetString(0);
            List<Movement> movements = [];
            List<Stay> stays = [];
            for (; more && rows.GetString(0) == animal; more = rows.Read())
            {
                (DateOnly date, HoldingId? to, MoveType type) = (Day(rows.GetString(2)), Id(Text(4)), TypeOf(Text(5)));
                if (rows.GetInt32(1) == 1)
                {
                    stays.Add(new Stay(to!, date, DayOrNull(Text(6)), type, TypeOf(Text(7))));
                }
                else
                {
                    movements.Add(new Movement(date, Id(Text(3)), to, type));
                }
            }

            yield return new AnimalRecords(animal, movements, stays);
        }

        string? Text(int column) => rows.IsDBNull(column) ? null : rows.GetString(column);
    }
}
