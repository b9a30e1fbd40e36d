using BtbScheduler.Benchmarks;

if (args is not ["import", .. var rest] || rest.Length > 1)
{
    Console.Error.WriteLine("Usage: dotnet run --project tests/BtbScheduler.Benchmarks -c Release -- import [ROWS]");
    return 2;
}

DirectoryInfo scratch = Directory.CreateTempSubdirectory("btb-benchmark-");
try
{
    Console.WriteLine($"Synthetic data; {Environment.ProcessorCount} processors; .NET {Environment.Version}.");
    new ImportBenchmark(scratch.FullName).Run(rest is [var rows] ? int.Parse(rows, provider: null) : 1_000_000);
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}
