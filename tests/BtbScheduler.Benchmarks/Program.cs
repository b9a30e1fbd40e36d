using BtbScheduler.Benchmarks;

if (args is not [("import" or "plan" or "compare" or "optimise" or "calc") and var name, .. var rest]
    || rest.Length > (name == "compare" ? 2 : 1))
{
    Console.Error.WriteLine("Give one of: import [ROWS] | plan [HERDS] | compare [HERDS [SCRIPT.R]] | optimise | calc");
    return 2;
}

DirectoryInfo scratch = Directory.CreateTempSubdirectory("btb-benchmark-");
try
{
    Console.WriteLine($"Synthetic data; {Environment.ProcessorCount} processors; .NET {Environment.Version}.");
    Action<int> run = name switch
    {
        "import" => new ImportBenchmark(scratch.FullName).Run,
        "plan" => new PlanBenchmark(scratch.FullName).Run,
        "optimise" => _ => new OptimiseBenchmark(scratch.FullName).Run(),
        "calc" => _ => CalculatorBenchmark.Run(),
        _ => new CompareBenchmark(scratch.FullName, rest.ElementAtOrDefault(1)).Run,
    };
    run(rest is [var size, ..] ? int.Parse(size, provider: null) : 1_000_000);
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}
