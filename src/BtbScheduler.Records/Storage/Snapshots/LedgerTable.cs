using System.Data.Common;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>
/// The stored ledgers, which are what the animals' records add up to. They are kept in layers: each import adds one
/// that holds only the difference that it made.
/// </summary>
internal sealed class LedgerTable(DbConnection connection)
{
    /// <summary>
    /// Small imports, such as a night's, leave thin layers. When there are this many, they are folded into one.
    /// </summary>
    private const int MostThinLayers = 32;

    /// <summary>A layer is thin if it is smaller than this.</summary>
    private const int ThinBytes = 4 << 20;

    public bool IsEmpty => !connection.ExecuteScalar<bool>(Sql.HasLedgers);

    public void ReadInto(Ledgers ledgers, FaultTally faults)
    {
        ReadLayers(ledgers, below: int.MaxValue);
        AddFaultsTo(faults, weight: 1);
    }

    public bool HasSlaughter() =>
        connection
            .Query<byte[]>(Sql.StartsOfLedgerLayers, new { bytes = LedgerCodec.HeadBytes })
            .Sum(start => LedgerCodec.SlaughtersIn(start)) > 0;

    public void AddFaultsTo(FaultTally faults, int weight)
    {
        foreach ((string name, long cases) in connection.Query<(string, long)>(Sql.HistoryFaults))
        {
            faults.Add(HistoryFault.All.Single(fault => fault.Name == name), weight * cases);
        }
    }

    /// <summary>Stores the ledgers as a layer, and empties them.</summary>
    public void AddLayer(Ledgers ledgers)
    {
        connection.Execute(Sql.AddLedgerLayer, new { figures = LedgerCodec.Write(ledgers) });
        ledgers.Clear();
    }

    public void AddFaults(FaultTally change) =>
        connection.Execute(
            Sql.AddHistoryFaults,
            HistoryFault.All.Select(fault => new { fault = fault.Name, cases = change[fault] })
        );

    public void Clear() => connection.Execute(Sql.RemoveLedgerLayers, new { below = int.MaxValue });

    public void FoldThinLayers()
    {
        if (connection.ExecuteScalar<long>(Sql.CountLedgerLayers, new { below = ThinBytes }) >= MostThinLayers)
        {
            // With no register every place has a ledger, so that no figure is lost whose opposite lies in a large
            // layer.
            var register = new Register([], [], new Dictionary<HoldingId, HoldingSigns>(), []);
            var sum = new Ledgers(register, new RiskMap([], register));
            ReadLayers(sum, below: ThinBytes);
            connection.Execute(Sql.RemoveLedgerLayers, new { below = ThinBytes });
            AddLayer(sum);
        }
    }

    /// <summary>Adds to the ledgers every layer whose size in bytes is below a limit.</summary>
    private void ReadLayers(Ledgers ledgers, int below)
    {
        foreach (byte[] layer in connection.Query<byte[]>(Sql.LedgerLayers, new { below }, buffered: false))
        {
            LedgerCodec.Read(layer, ledgers);
        }
    }
}
