using OxyPlot;

namespace NoiseValidation.Reports.Plots;

/// <summary>
/// Estimates the size of text in Arial, generously, so that plots are laid out the same on a machine without fonts.
/// </summary>
internal sealed class TextWidths : PdfRenderContext
{
    private const double LineHeightEm = 1.15;

    public TextWidths()
        : base(1, 1, OxyColors.White) { }

    public static double WidthOf(string line, double fontSize) => line.Sum(WidthEm) * fontSize;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        string[] lines = text.Split('\n');
        return new(lines.Max(line => WidthOf(line, fontSize)), LineHeightEm * fontSize * lines.Length);
    }

    private static double WidthEm(char letter) =>
        letter switch
        {
            _ when "iljtfr .,:-()".Contains(letter) => 0.33,
            _ when "mwMW%".Contains(letter) => 0.9,
            _ when char.IsUpper(letter) => 0.72,
            _ => 0.58,
        };
}
