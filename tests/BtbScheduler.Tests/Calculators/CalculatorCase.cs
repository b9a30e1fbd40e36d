using System.Text.Json;

namespace BtbScheduler.Tests.Calculators;

public abstract class CalculatorCase : WorkspaceTests
{
    protected JsonElement[] Calc(string line) => Work.Json($"calc {line}");

    protected double[] Figures(string line, string key) =>
        [.. Calc(line).Select(row => row.GetProperty(key).GetDouble())];

    protected static void Near(JsonElement row, double tolerance, params (string Key, double Value)[] expected) =>
        Assert.All(expected, figure => Assert.Equal(figure.Value, row.GetProperty(figure.Key).GetDouble(), tolerance));

    protected static void Near(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    protected static (string, double)[] Limits(string key, double mean, double low, double high) =>
        [(key, mean), ($"{key}_low", low), ($"{key}_high", high)];
}
