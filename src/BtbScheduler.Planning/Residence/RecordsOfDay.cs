namespace BtbScheduler.Planning.Residence;

/// <summary>How many records there are of one day, across all animals.</summary>
/// <param name="Movements">From files of movements and stays.</param>
/// <param name="Living">Those of them that neither end a life nor reach an abattoir.</param>
/// <param name="Births">Those of the living that are births.</param>
/// <param name="Slaughter">Slaughters, from any kind of file.</param>
/// <param name="AbattoirRecords">Those of them that came in files of slaughter records.</param>
internal readonly record struct RecordsOfDay(int Movements, int Living, int Births, int Slaughter, int AbattoirRecords)
{
    public static RecordsOfDay Of(in Step step, int weight)
    {
        bool isMovement = step.Origin == StepOrigin.Movement;
        bool isSlaughter = step.IsSlaughter;
        bool isLiving = isMovement && !step.EndsLife && !isSlaughter;
        return new RecordsOfDay(
            Movements: isMovement ? weight : 0,
            Living: isLiving ? weight : 0,
            Births: isLiving && step.Type == MoveType.Birth ? weight : 0,
            Slaughter: isSlaughter ? weight : 0,
            AbattoirRecords: step.Origin == StepOrigin.AbattoirRecord ? weight : 0
        );
    }

    public RecordsOfDay Plus(RecordsOfDay other) =>
        new(
            Movements + other.Movements,
            Living + other.Living,
            Births + other.Births,
            Slaughter + other.Slaughter,
            AbattoirRecords + other.AbattoirRecords
        );
}
