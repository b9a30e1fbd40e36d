namespace BtbScheduler.Benchmarks;

/// <summary>
/// Importing and herd years: against the sqlite3 shell, at ten times the size, and for one night's rows.
/// </summary>
internal sealed class ImportBenchmark(string folder)
{
    private const int Repeats = 5,
        NightRows = 10_000;

    private string Store => Path.Combine(folder, "btb.db");

    private string Movements => Path.Combine(folder, "movements.csv");

    private string Register => Path.Combine(folder, "herds.csv");

    public void Run(int rows)
    {
        Generate(rows);
        List<Cost> ours = [],
            animalFirst = [],
            dateFirst = [];
        for (int run = 0; run < Repeats; run++)
        {
            animalFirst.Add(Shell("animal_id, date"));
            dateFirst.Add(Shell("date, animal_id"));
            ours.Add(Import() + History());
        }

        Cost small = Cost.Typical(ours);
        Show($"{rows:N0} rows: import and history", small);
        Compare("sqlite3, key starts with the animal", Cost.Typical(animalFirst), small);
        Compare("sqlite3, key starts with the date", Cost.Typical(dateFirst), small);

        SyntheticMovements movements = Generate(10 * rows);
        Cost import = Import(),
            large = import + History();
        Show(
            $"{10 * rows:N0} rows: import and history",
            large,
            $"{large.Seconds / small.Seconds:F1} times the smaller"
        );
        Show("  of which the import", import, $"a store of {new FileInfo(Store).Length / 1e6:F0} MB");

        var night = Cost.Typical([.. Enumerable.Range(0, Repeats).Select(_ => Night(movements))]);
        Show($"{NightRows:N0} more rows: import", night, $"{night.Seconds / import.Seconds:P1} of the full import");
        night += History();
        Show("  and then history", night, $"{night.Seconds / large.Seconds:P1} of the full import and history");
        Check(movements);
    }

    private static void Show(string what, Cost cost, string ratio = "") =>
        Console.WriteLine($"{what, -40}{cost}  {ratio}");

    private static void Compare(string what, Cost baseline, Cost ours) =>
        Show($"  {what}", baseline, $"btb takes {ours.Seconds / baseline.Seconds:F2} times this");

    private SyntheticMovements Generate(int rows)
    {
        var movements = new SyntheticMovements(rows + (Repeats * NightRows));
        movements.WriteRegister(Register);
        movements.Write(Movements, rows);
        return movements;
    }

    private Cost Night(SyntheticMovements movements)
    {
        movements.Write(Movements, NightRows);
        return Cost.OfBtb("import", Movements, "--strict", "--db", Store);
    }

    // A quick wrong answer is no result.
    private void Check(SyntheticMovements movements)
    {
        string history = Path.Combine(folder, "history.csv");
        Cost.OfBtb("history", "--years", SyntheticMovements.Years, "--out", history, "--db", Store);
        int slaughtered = File.ReadLines(history)
            .Skip(1)
            .Sum(row => int.TryParse(row.Split(',')[3], out int animals) ? animals : 0);
        Console.WriteLine(
            slaughtered == movements.Slaughtered
                ? $"The history has all {slaughtered:N0} slaughters."
                : throw new InvalidOperationException(
                    $"The history has {slaughtered:N0} of {movements.Slaughtered:N0} slaughters."
                )
        );
    }

    private Cost Import()
    {
        File.Delete(Store);
        return Cost.OfBtb("import", Register, "british-areas", Movements, "--strict", "--db", Store);
    }

    private Cost History() =>
        Cost.OfBtb("history", "--years", SyntheticMovements.Years, "--format", "csv", "--db", Store);

    private Cost Shell(string key)
    {
        string database = Path.Combine(folder, "shell.db");
        File.Delete(database);
        return Cost.Of(
            "sqlite3",
            database,
            $"""CREATE TABLE movements (animal_id TEXT, date TEXT, "from" TEXT, "to" TEXT, type TEXT, UNIQUE ({key}, "from", "to"))""",
            $".import --csv --skip 1 '{Movements}' movements"
        );
    }
}
