using BtbScheduler.Benchmarks;

const int Million = 1_000_000;
const string Usage = """
    Give one of:
      import [ROWS]
      plan [HERDS]
      compare [HERDS [SCRIPT.R]]
      long-run [HERDS]
      table-5
      optimise
      calc
      pages
      britain [ROWS [POSTGRESQL]]
      night ROWS OTHER-BTB.DLL
      contacts ROWS OTHER-BTB.DLL
    """;

if (Choose(args) is not { } benchmark)
{
    Console.Error.WriteLine(Usage);
    return 2;
}

Console.WriteLine($"Synthetic data; {Environment.ProcessorCount} processors; .NET {Environment.Version}.");
DirectoryInfo scratch = Directory.CreateTempSubdirectory("btb-benchmark-");
try
{
    benchmark(scratch.FullName);
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}

// The benchmark that the arguments name, which takes a scratch folder. Null if any is wrong, missing or surplus.
static Action<string>? Choose(string[] arguments)
{
    int? size = null;
    if (arguments.Length > 1)
    {
        if (!int.TryParse(arguments[1], out int given) || given < 1)
        {
            return null;
        }

        size = given;
    }

    string? last = arguments.ElementAtOrDefault(2);
    return (arguments.FirstOrDefault(), arguments.Length) switch
    {
        ("import", <= 2) => folder => new ImportBenchmark(folder).Run(size ?? Million),
        ("plan", <= 2) => folder => new PlanBenchmark(folder).Run(size ?? Million),
        ("compare", <= 3) => folder => new CompareBenchmark(folder, last).Run(size ?? Million),
        ("long-run", <= 2) => folder => new LongRunBenchmark(folder).Run(size ?? 11_730),
        ("table-5", 1) => folder => new TableFiveGrid(folder).Run(),
        ("optimise", 1) => folder => new OptimiseBenchmark(folder).Run(),
        ("calc", 1) => _ => CalculatorBenchmark.Run(),
        ("pages", 1) => folder => new PagesBenchmark(folder).Run(),
        ("britain", <= 3) => folder => new BritainBenchmark(folder, last).Run(size ?? (30 * Million)),
        ("night", 3) => folder => new NightBenchmark(folder, last!).Run(size!.Value),
        ("contacts", 3) => folder => new ContactBenchmark(folder, last!).Run(size!.Value),
        _ => null,
    };
}
