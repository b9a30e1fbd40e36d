using BtbScheduler.Benchmarks;

if (args is not [("import" or "plan") and var name, .. var rest] || rest.Length > 1)
{
    Console.Error.WriteLine("Usage: dotnet run --project tests/BtbScheduler.Benchmarks -c Release -- import [ROWS] | plan [HERDS]");
    return 2;
}

DirectoryInfo scratch = Directory.CreateTempSubdirectory("btb-benchmark-");
try
{
    Console.WriteLine($"Synthetic data; {Environment.ProcessorCount} processors; .NET {Environment.Version}.");
    Action<int> run = name == "import" ? new ImportBenchmark(scratch.FullName).Run : new PlanBenchmark(scratch.FullName).Run;
    run(rest is [var size] ? int.Parse(size, provider: null) : 1_000_000);
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}
