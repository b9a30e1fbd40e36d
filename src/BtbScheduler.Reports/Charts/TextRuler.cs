using OxyPlot;

namespace BtbScheduler.Reports.Charts;

/// <summary>
/// Estimates text in Arial, a little generously. OxyPlot's own estimate is so short that legends overlap.
/// </summary>
internal sealed class TextRuler() : PdfRenderContext(1, 1, OxyColors.White)
{
    private const string NarrowLetters = "fijlrt .,:;'-()";
    private const string WideLetters = "mwMW%@";
    private const char FirstEastAsianLetter = '\u2E80';

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(fontSize * (0.3 + text.Sum(Ems)), fontSize * 1.15);

    /// <summary>A letter's width, as a share of the font's size.</summary>
    private static double Ems(char letter)
    {
        if (NarrowLetters.Contains(letter))
        {
            return 0.32;
        }

        if (WideLetters.Contains(letter) || letter >= FirstEastAsianLetter)
        {
            return 1;
        }

        return char.IsUpper(letter) ? 0.72 : 0.57;
    }
}
