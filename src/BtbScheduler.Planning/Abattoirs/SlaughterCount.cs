namespace BtbScheduler.Planning.Abattoirs;

/// <summary>So many animals from one home went to one abattoir in one year, and have no result on record.</summary>
internal sealed record SlaughterCount(string Herd, string Abattoir, int Year, long Animals);
