namespace BtbScheduler.Records.Rows;

/// <summary>The groups in which records are filed. A group and a subject together name one dossier.</summary>
/// <remarks>The values are stored, in the column <c>book</c>, so they never change.</remarks>
internal enum RecordGroup : byte
{
    Herds = 1,
    Areas = 2,
    HerdYears = 3,
    Tests = 4,
    Premises = 5,

    /// <summary>Movements that count animals and name none. Their subject is a holding and a day.</summary>
    Batches = 6,

    /// <summary>The movements, stays and slaughter of named animals.</summary>
    Animals = 7,
    Incidents = 8,
    TestTypes = 9,
    Neighbours = 10,
}
