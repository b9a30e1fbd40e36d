namespace BtbScheduler.Reports.Pictures;

/// <summary>The key beneath a picture. Its entries run along a line, and wrap.</summary>
internal static class Legend
{
    private const double LineHeight = 21;
    private const double Margin = 6;
    private const double RoomForMark = 18;
    private const double Gap = 14;

    /// <returns>The height of the drawing, with the key.</returns>
    public static double Draw(
        Drawing drawing,
        double top,
        string? heading,
        IEnumerable<(Mark Mark, string Label)> entries
    )
    {
        var at = new Pixel(Margin, top + (LineHeight / 2));
        if (heading is not null)
        {
            drawing.Text(at, heading, isBold: true);
            at = at with { Y = at.Y + LineHeight };
        }

        foreach ((Mark mark, string label) in entries)
        {
            double width = RoomForMark + (label.Length * Drawing.LetterWidth);
            if (at.X > Margin && at.X + width > drawing.Width)
            {
                at = new Pixel(Margin, at.Y + LineHeight);
            }

            drawing.Put(at with { X = at.X + 7 }, mark with { Radius = Math.Clamp(mark.Radius, 4, 6) });
            drawing.Text(at with { X = at.X + RoomForMark }, label);
            at = at with { X = at.X + width + Gap };
        }

        return at.Y + LineHeight;
    }
}
