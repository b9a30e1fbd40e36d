using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace BtbScheduler.Reports.Charts;

/// <summary>
/// A chart whose series differ in dash or marker as well as in colour, so that it can be photocopied.
/// </summary>
internal sealed class Chart
{
    private const int LongestLabel = 60;
    private const string Ellipsis = "...";

    // After Okabe and Ito's palette for colour-blind readers, without its pale colours.
    private static readonly OxyColor[] Colours =
    [
        OxyColor.Parse("#0060a0"),
        OxyColor.Parse("#000000"),
        OxyColor.Parse("#c05000"),
        OxyColor.Parse("#007858"),
        OxyColor.Parse("#a04878"),
    ];

    private static readonly double[]?[] Dashes =
    [
        null,
        [9, 4],
        [2, 3],
        [12, 3, 2, 3],
        [4, 4],
        [20, 5],
        [8, 2, 2, 2, 2, 2],
        [2, 7],
    ];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    private readonly PlotModel plot = new()
    {
        Background = OxyColors.White,
        DefaultFont = "Arial",
        DefaultFontSize = 13,
        PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
        Padding = new OxyThickness(8, 10, 20, 6),
    };

    /// <param name="description">What it shows, for those who cannot see it.</param>
    /// <param name="x">The horizontal axis.</param>
    /// <param name="y">The vertical one.</param>
    public Chart(string description, Scale x, Scale y)
        : this(description, x, AxisOf(y, AxisPosition.Left)) { }

    /// <summary>A chart of bars, with its rows from the top.</summary>
    public Chart(string description, Scale x, string rowsTitle, IReadOnlyList<string> rows)
        : this(
            description,
            x,
            new CategoryAxis
            {
                Title = rowsTitle,
                Position = AxisPosition.Left,
                ItemsSource = rows.Select(Label).ToArray(),
                StartPosition = 1,
                EndPosition = 0,
                Minimum = -0.6,
                Maximum = rows.Count - 0.4,
                TickStyle = TickStyle.None,
                AxisTitleDistance = 12,
            }
        ) => Height = 110 + Math.Max(100, 34 * rows.Count);

    private Chart(string description, Scale x, Axis y)
    {
        Description = description;
        plot.Axes.Add(AxisOf(x, AxisPosition.Bottom));
        plot.Axes.Add(y);
        plot.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 38,
                LegendLineSpacing = 4,
            }
        );
    }

    /// <summary>So many series can be told apart without colour.</summary>
    public static int MostSeries => Dashes.Length;

    public string Description { get; }

    public int Width { get; init; } = 720;

    public int Height { get; init; } = 380;

    public string? Title
    {
        init
        {
            plot.Title = Label(value);
            plot.TitleFontSize = 14;
        }
    }

    /// <param name="name">For the legend; null to leave it out.</param>
    /// <param name="points">In order.</param>
    /// <param name="style">From 0. One series keeps its style in every chart.</param>
    /// <param name="marked">Whether each point has a marker.</param>
    public Chart Line(string? name, IEnumerable<(double X, double Y)> points, int style, bool marked = false) =>
        With(
            new LineSeries
            {
                Title = Label(name),
                ItemsSource = Points(points),
                Color = ColourOf(style),
                Dashes = Dashes[style % Dashes.Length],
                StrokeThickness = 2,
                MarkerType = marked ? Markers[style % Markers.Length] : MarkerType.None,
                MarkerFill = ColourOf(style),
            }
        );

    /// <summary>Shading between two lines, edged with the dash of its series.</summary>
    public Chart Band(IEnumerable<(double X, double Low, double High)> points, int style)
    {
        var band = new AreaSeries
        {
            Color = ColourOf(style),
            Fill = OxyColor.FromAColor(26, ColourOf(style)),
            Dashes = Dashes[style % Dashes.Length],
            StrokeThickness = 0.7,
        };
        band.Points.AddRange(Points(points.Select(point => (point.X, point.Low))));
        band.Points2.AddRange(Points(points.Select(point => (point.X, point.High))));
        return With(band);
    }

    /// <summary>One large marker. The first four styles are filled, and the next four hollow.</summary>
    public Chart Mark(string name, double x, double y, int style) =>
        With(
            new ScatterSeries
            {
                Title = Label(name),
                Points = { new ScatterPoint(x, y) },
                MarkerType = Markers[style % Markers.Length],
                MarkerSize = 5.5,
                MarkerStroke = ColourOf(style),
                MarkerStrokeThickness = 1.5,
                MarkerFill = style / Markers.Length % 2 == 0 ? ColourOf(style) : OxyColors.White,
            }
        );

    public Chart Dots(IEnumerable<(double X, double Y)> points) =>
        With(
            new ScatterSeries
            {
                ItemsSource = points.Select(point => new ScatterPoint(point.X, point.Y)).ToArray(),
                MarkerType = MarkerType.Circle,
                MarkerSize = 1.6,
                MarkerFill = OxyColor.FromAColor(110, Colours[0]),
            }
        );

    /// <summary>Bars that are told apart by being filled or hollow.</summary>
    public Chart Bars(string? name, IEnumerable<(double X0, double Y0, double X1, double Y1)> bars, bool filled)
    {
        var series = new RectangleBarSeries
        {
            Title = Label(name),
            FillColor = filled ? Colours[0] : OxyColors.White,
            StrokeColor = Colours[0],
            LabelFormatString = null,
        };
        foreach ((double x0, double y0, double x1, double y1) in bars)
        {
            series.Items.Add(new RectangleBarItem(x0, y0, x1, y1));
        }

        return With(series);
    }

    /// <summary>A thin line right across, at one value of either axis.</summary>
    public Chart Guide(string? text, double? x = null, double? y = null)
    {
        plot.Annotations.Add(
            new LineAnnotation
            {
                Type = x is null ? LineAnnotationType.Horizontal : LineAnnotationType.Vertical,
                X = x ?? 0,
                Y = y ?? 0,
                Text = text is null ? null : $"{Label(text)}\n",
                TextOrientation = AnnotationTextOrientation.Horizontal,
                TextVerticalAlignment = x is null ? VerticalAlignment.Bottom : VerticalAlignment.Top,
                TextPadding = 4,
                Color = OxyColors.DimGray,
                TextColor = OxyColors.DimGray,
                LineStyle = LineStyle.Solid,
            }
        );
        return this;
    }

    /// <param name="id">Sets its inner names apart from those of other charts on a page.</param>
    /// <param name="width">In place of its own.</param>
    public string ToSvg(string id, int? width = null)
    {
        string svg = SvgExporter.ExportToString(
            plot,
            width ?? Width,
            Height,
            isDocument: false,
            new TextRuler(),
            useVerticalTextAlignmentWorkaround: true
        );

        // OxyPlot would draw its own exception in place of the chart.
        if (plot.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"A chart could not be drawn: {Description}", error);
        }

        return Svg.Tidy(svg, id, Description);
    }

    private static OxyColor ColourOf(int style) => Colours[style % Colours.Length];

    private static DataPoint[] Points(IEnumerable<(double X, double Y)> points) =>
        [.. points.Select(point => new DataPoint(point.X, point.Y))];

    /// <summary>Makes a user's text short and safe enough to draw.</summary>
    private static string? Label(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (text.Length > LongestLabel)
        {
            text = text[..(LongestLabel - Ellipsis.Length)] + Ellipsis;
        }

        // OxyPlot would read ^{ and _{ as raised and lowered letters.
        return Svg.Printable(text).Replace("^{", "^ {").Replace("_{", "_ {");
    }

    private static Axis AxisOf(Scale scale, AxisPosition position)
    {
        Axis axis = scale.IsLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Title = Label(scale.Title);
        axis.Position = position;
        axis.Minimum = scale.From ?? double.NaN;
        axis.Maximum = scale.To ?? double.NaN;
        axis.MinimumPadding = 0.04;
        axis.MaximumPadding = 0.04;
        axis.AxisTitleDistance = 10;
        axis.MinorTickSize = 0;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(228, 228, 228);
        int widthOfLabel = scale.IsDate ? 110 : 70;
        axis.IntervalLength = position == AxisPosition.Left ? 36 : widthOfLabel;
        axis.MinimumMajorStep = scale.IsWhole || scale.IsDate ? 1 : 0;
        axis.StringFormat = scale.NumberFormat;
        if (scale.IsDate)
        {
            axis.LabelFormatter = day => $"{DateOnly.FromDayNumber((int)Math.Round(day)):O}";
        }

        return axis;
    }

    private Chart With(Series series)
    {
        plot.Series.Add(series);
        return this;
    }
}
