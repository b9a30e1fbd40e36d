using OxyPlot;

namespace BtbScheduler.Reports.Charts;

/// <summary>Estimates text in Arial, a little generously. OxyPlot's own estimate is so short that legends overlap.</summary>
internal sealed class TextRuler() : PdfRenderContext(1, 1, OxyColors.White)
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(fontSize * (0.3 + text.Sum(Ems)), fontSize * 1.15);

    private static double Ems(char letter) =>
        "fijlrt .,:;'-()".Contains(letter) ? 0.32
        : "mwMW%@".Contains(letter) || letter >= '\u2E80' ? 1
        : char.IsUpper(letter) ? 0.72
        : 0.57;
}
