using BtbScheduler.Core.Numbers;

namespace BtbScheduler.Tests.Rules;

/// <summary>Rule files, model files and records all read a percentage in one way.</summary>
public class PercentageTests
{
    [Theory]
    [InlineData("2.7%", 0.027)]
    [InlineData("7%", 0.07)]
    [InlineData(" 99.98 % ", 0.9998)]
    [InlineData("1e-2%", 0.0001)]
    [InlineData("-5%", -0.05)]
    [InlineData("0.027", 0.027)]
    public void Percentage_IsTheVeryNumberThatItsDecimalIs(string text, double number)
    {
        Assert.Equal(number, Percentages.ReadNearest(text));
        Assert.Equal((decimal)number, Percentages.ReadExactly(text));
    }

    [Theory]
    [InlineData("")]
    [InlineData("%")]
    [InlineData("%5")]
    [InlineData("5%%")]
    [InlineData("1,000%")]
    [InlineData("five")]
    public void OtherText_IsNoNumber(string text) => Assert.Null(Percentages.ReadExactly(text));
}
