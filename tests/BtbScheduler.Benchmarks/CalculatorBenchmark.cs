namespace BtbScheduler.Benchmarks;

/// <summary>Each calculator against a command that only starts and prints its help.</summary>
internal static class CalculatorBenchmark
{
    private const int Runs = 9;

    private static readonly string[] Lines =
    [
        .. ((string[])["wald", "wilson", "exact", "blaker", "sterne"]).Select(method =>
            $"prevalence --positive 30 --tested 500000 --method {method}"
        ),
        "herd-test --tested 1757168 --prevalence 1e-5 --sensitivity 0.3",
        "sample-size --prevalence 1e-6 --sensitivity 0.693",
        "freedom --sensitivity 0.31 --introduction 0.0014 --periods 42",
        "grid --apparent 21%,26% --sensitivity 61%,68%,75% --specificity 85%,88%,91%",
        "survey fluke-county",
        "predictive",
        "false-positives --size 600 --test sicct-literature",
        "reactors --size 450 --reactors 1",
        "farms",
        "abattoir --slaughtered 24403 --fold 1,2,3,4,5",
        "tree denmark",
    ];

    public static void Run()
    {
        Cost start = Typical("--help");
        Console.WriteLine($"{start}  --help");
        Array.ForEach(Lines, line =>
            Console.WriteLine($"{Typical(line).Seconds / start.Seconds, 6:F1} times that  {line}")
        );
    }

    private static Cost Typical(string line) =>
        Cost.Typical([.. Enumerable.Range(0, Runs).Select(_ => Cost.OfBtb(["calc", .. line.Split(' ')]))]);
}
