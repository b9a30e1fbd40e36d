using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Tracing;

namespace BtbScheduler.Reports.Pictures;

/// <summary>
/// A trace as a timeline. Each holding has a line, and each move is an arrow on its day. Cattle always move down the
/// picture: from the holdings above into the herd, and from the herd to those below.
/// </summary>
internal sealed class TracePicture
{
    /// <summary>Both chains together then fit one printed page.</summary>
    public const int MostHoldingsInChain = 20;

    private const double RowHeight = 20;
    private const double AxisHeight = 30;
    private const double RightMargin = 26;
    private const double GapBetweenMoves = 7;
    private const int LongestLabel = 16;
    private const string Blue = "#0060a0";
    private const string Orange = "#c05000";

    private static readonly Mark HerdMark = new(MarkShape.Circle, Blue, 4);
    private static readonly Mark MarketMark = new(MarkShape.Square, "#fff", 4.5);
    private static readonly Mark ExternalMark = new(MarkShape.Diamond, "#999", 4);

    private readonly HerdTrace trace;

    /// <summary>From the top. The herd's own row is null.</summary>
    private readonly List<ChainLink?> rows;

    public TracePicture(HerdTrace trace)
    {
        this.trace = trace;
        rows = [.. InOrder(Direction.In).Reverse(), null, .. InOrder(Direction.Out)];
    }

    /// <summary>How many holdings of the chains it has no room for.</summary>
    public int LeftOut => trace.Links.Count - (rows.Count - 1);

    public string ToSvg(int width)
    {
        var drawing = new Drawing(width, $"The moves of cattle into and out of {trace.Herd}, by date.");
        double left = 26 + (Drawing.LetterWidth * rows.Max(row => LabelOf(row).Length));
        var axis = new TimeAxis(trace.Period, left, width - RightMargin);
        double bottom = AxisHeight + (rows.Count * RowHeight);
        axis.Draw(drawing, AxisHeight, bottom);
        for (int row = 0; row < rows.Count; row++)
        {
            DrawHolding(drawing, axis, row);
        }

        for (int row = 0; row < rows.Count; row++)
        {
            DrawMove(drawing, axis, row);
        }

        IEnumerable<(Mark, string)> kinds = rows.OfType<ChainLink>()
            .Select(link => KeyOf(link.Holding.Kind))
            .Distinct();
        return drawing.ToSvg(Legend.Draw(drawing, bottom + 6, heading: null, kinds));
    }

    private static (Mark Mark, string Label) KeyOf(HoldingKind kind) =>
        kind switch
        {
            HoldingKind.Herd => (HerdMark, "Herd"),
            HoldingKind.External => (ExternalMark, "Not ours to test"),
            _ => (MarketMark, "Market or show"),
        };

    private static double MiddleOf(int row) => AxisHeight + ((row + 0.5) * RowHeight);

    private string LabelOf(ChainLink? row) => Drawing.Shortened((row?.Holding.Id ?? trace.Herd).Text, LongestLabel);

    /// <summary>The nearest holdings of a chain, each followed by those that are reached through it.</summary>
    private IEnumerable<ChainLink> InOrder(Direction direction)
    {
        ILookup<HoldingId?, ChainLink> byVia = trace
            .Chain(direction)
            .Take(MostHoldingsInChain)
            .ToLookup(link => link.Via);
        return Through(via: null);

        // In this order, no arrow crosses the line of another holding that the same one trades with.
        IEnumerable<ChainLink> Through(HoldingId? via) =>
            byVia[via]
                .OrderBy(link => direction == Direction.In ? link.DateOfMove.DayNumber : -link.DateOfMove.DayNumber)
                .SelectMany(link => Through(link.Holding.Id).Prepend(link));
    }

    /// <summary>How many moves of the same day lie between a holding's move and the herd.</summary>
    private int NearerMovesThatDay(ChainLink link) =>
        rows[RowOfVia(link)] is { } via && via.DateOfMove == link.DateOfMove ? 1 + NearerMovesThatDay(via) : 0;

    /// <summary>The row of the holding one move nearer to the herd, or the herd's own.</summary>
    private int RowOfVia(ChainLink link) =>
        link.Via is null
            ? rows.IndexOf(null)
            : rows.FindIndex(other => other?.Direction == link.Direction && other.Holding.Id == link.Via);

    private void DrawHolding(Drawing drawing, TimeAxis axis, int row)
    {
        double y = MiddleOf(row);
        if (rows[row] is not { } link)
        {
            drawing.Text(new Pixel(2, y), LabelOf(row: null), isBold: true);
            drawing.Line(new Pixel(axis.Left, y), new Pixel(axis.Right, y), Orange, thickness: 4);
            return;
        }

        drawing.Put(new Pixel(7, y), KeyOf(link.Holding.Kind).Mark);
        drawing.Text(new Pixel(17, y), LabelOf(link));
        drawing.Line(new Pixel(axis.Left, y), new Pixel(axis.Right, y), "#e4e4e4");

        // The darker part of its line is the time in which it is a part of the chain.
        double start = link.Direction == Direction.In ? axis.Left : axis.At(link.FirstDate);
        double end = link.Direction == Direction.In ? axis.At(link.DateOfMove) : axis.Right;
        drawing.Line(new Pixel(start, y), new Pixel(end, y), "#888", thickness: 1.5);
    }

    private void DrawMove(Drawing drawing, TimeAxis axis, int row)
    {
        if (rows[row] is not { } link)
        {
            return;
        }

        int nearer = RowOfVia(link);

        // Moves that follow each other on one day are set a little apart, or their arrows would be one line.
        double aside = Math.Min(RightMargin - 4, GapBetweenMoves * NearerMovesThatDay(link));
        double x = axis.At(link.DateOfMove) + (link.Direction == Direction.In ? -aside : aside);
        var from = new Pixel(x, MiddleOf(Math.Min(row, nearer)));
        var to = new Pixel(x, MiddleOf(Math.Max(row, nearer)) - 1);
        drawing.Line(from, to with { Y = to.Y - 6 }, Blue, thickness: 1.3);
        drawing.Circle(from, radius: 2.2, Blue, Blue);
        drawing.Shape(
            Drawing.Outline([to, new(x - 3.5, to.Y - 8), new(x + 3.5, to.Y - 8)]),
            Blue,
            Blue,
            $"{link.DateOfMove:O}"
        );
    }
}
