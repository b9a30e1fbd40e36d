using BtbScheduler.Benchmarks;

const int Million = 1_000_000;
DirectoryInfo scratch = Directory.CreateTempSubdirectory("btb-benchmark-");
string folder = scratch.FullName;
Action? run = args switch
{
    ["import", ..] => () => new ImportBenchmark(folder).Run(Size(Million)),
    ["plan", ..] => () => new PlanBenchmark(folder).Run(Size(Million)),
    ["compare", ..] => () => new CompareBenchmark(folder, args.ElementAtOrDefault(2)).Run(Size(Million)),
    ["optimise"] => new OptimiseBenchmark(folder).Run,
    ["calc"] => CalculatorBenchmark.Run,
    ["pages"] => new PagesBenchmark(folder).Run,
    ["britain", ..] => () => new BritainBenchmark(folder, args.ElementAtOrDefault(2)).Run(Size(30 * Million)),
    ["night", _, var baseline] => () => new NightBenchmark(folder, baseline).Run(Size(30 * Million)),
    _ => null,
};
try
{
    Console.WriteLine(
        run is null
            ? "Give one of: import [ROWS] | plan [HERDS] | compare [HERDS [SCRIPT.R]] | optimise | calc | pages | britain [ROWS [POSTGRESQL]]"
                + " | night ROWS OTHER-BTB.DLL"
            : $"Synthetic data; {Environment.ProcessorCount} processors; .NET {Environment.Version}."
    );
    run?.Invoke();
    return run is null ? 2 : 0;
}
finally
{
    scratch.Delete(recursive: true);
}

int Size(int usual) => args is [_, var size, ..] ? int.Parse(size, provider: null) : usual;
