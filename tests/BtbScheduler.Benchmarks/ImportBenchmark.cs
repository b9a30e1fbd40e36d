namespace BtbScheduler.Benchmarks;

/// <summary>Importing and herd years: against the sqlite3 shell, at ten times the size, and for one night's rows.</summary>
internal sealed class ImportBenchmark(string folder)
{
    private const int Repeats = 3, NightRows = 10_000;

    private string Store => Path.Combine(folder, "btb.db");

    private string Movements => Path.Combine(folder, "movements.csv");

    private string Register => Path.Combine(folder, "herds.csv");

    public void Run(int rows)
    {
        Generate(rows);
        List<Cost> ours = [], animalFirst = [], dateFirst = [];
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

        string[] nights = Generate(10 * rows);
        Cost import = Import(), large = import + History();
        Show($"{10 * rows:N0} rows: import and history", large, $"{large.Seconds / small.Seconds:F1} times the smaller");
        Show("  of which the import", import, $"a store of {new FileInfo(Store).Length / 1e6:F0} MB");

        var night = Cost.Typical([.. nights.Select(file => Cost.OfBtb("import", file, "--db", Store))]);
        Show($"{NightRows:N0} more rows: import", night, $"{night.Seconds / import.Seconds:P1} of the full import");
        night += History();
        Show("  and then history", night, $"{night.Seconds / large.Seconds:P1} of the full import and history");
    }

    private static void Show(string what, Cost cost, string ratio = "") => Console.WriteLine($"{what,-40}{cost}  {ratio}");

    private static void Compare(string what, Cost baseline, Cost ours) =>
        Show($"  {what}", baseline, $"btb takes {ours.Seconds / baseline.Seconds:F2} times this");

    /// <returns>The files of the nights that follow.</returns>
    private string[] Generate(int rows)
    {
        var movements = new SyntheticMovements(rows + (Repeats * NightRows));
        movements.WriteRegister(Register);
        movements.Write(Movements, rows);
        string[] nights = [.. Enumerable.Range(1, Repeats).Select(night => Path.Combine(folder, $"night-{night}.csv"))];
        Array.ForEach(nights, night => movements.Write(night, NightRows));
        return nights;
    }

    private Cost Import()
    {
        File.Delete(Store);
        return Cost.OfBtb("import", Register, "british-areas", Movements, "--strict", "--db", Store);
    }

    private Cost History() => Cost.OfBtb("history", "--years", SyntheticMovements.Years, "--format", "csv", "--db", Store);

    private Cost Shell(string key)
    {
        string database = Path.Combine(folder, "shell.db");
        File.Delete(database);
        return Cost.Of(
            "sqlite3",
            database,
            $"""CREATE TABLE movements (animal_id TEXT, date TEXT, "from" TEXT, "to" TEXT, type TEXT, UNIQUE ({key}, "from", "to"))""",
            $".import --csv --skip 1 '{Movements}' movements");
    }
}
