using BtbScheduler.Epidemiology.Regression;

namespace BtbScheduler.Tests.Epidemiology;

public class MaximumEntropyTests
{
    // No distribution over the values 1, 2, 3 and 9 has a mean outside them.
    [Theory]
    [InlineData(9.1)]
    [InlineData(50)]
    [InlineData(0.9)]
    public void ImpossibleMean_IsRefused(double mean) =>
        Assert.Throws<ArgumentException>(() =>
            MaximumEntropy.Fit(
                [1, 2, 3, 4],
                [
                    [1, 1],
                    [1, 2],
                    [1, 3],
                    [1, 9],
                ],
                [1, mean]
            )
        );
}
