namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>One row of the table <c>contacts</c>.</summary>
internal sealed record ContactRow(int Holding, int Year, byte[] Arrivals, byte[] Departures, byte[] Animals)
{
    public bool IsEmpty => Arrivals.Length + Departures.Length + Animals.Length == 0;
}
