using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Reports.Pictures;

namespace BtbScheduler.Reports.Tracing;

/// <summary>A trace as one page to print: its picture, and then every holding.</summary>
internal static class TracePage
{
    public static Page Of(HerdTrace trace, IReadOnlyCollection<string> warnings)
    {
        Page page = new Page(
            $"Trace of {trace.Herd}",
            $"Moves of cattle {TraceReports.Spell(trace.Period)}.",
            notice: null
        )
            .Section("The contacts")
            .Lead(TraceReports.Summary(trace));
        foreach (string warning in warnings)
        {
            page.Notice($"Warning: {warning}");
        }

        AddPicture(page, trace, "Each arrow is a move, on a shortest way to that holding.");
        foreach (Direction direction in trace.Directions)
        {
            AddChain(page, trace, direction);
        }

        return page;
    }

    /// <summary>Adds nothing if the chains are empty.</summary>
    public static void AddPicture(Page page, HerdTrace trace, string arrows)
    {
        if (trace.Links.Count == 0)
        {
            return;
        }

        var picture = new TracePicture(trace);
        string rest =
            picture.LeftOut == 0
                ? ""
                : $" It shows the first {TracePicture.MostHoldingsInChain} holdings each way, "
                    + $"and leaves out {picture.LeftOut:N0}.";
        page.Picture($"Cattle move down the picture, through the herd's own thick line. {arrows}{rest}", picture.ToSvg);
    }

    private static void AddChain(Page page, HerdTrace trace, Direction direction)
    {
        ChainLink[] chain = trace.Chain(direction);
        page.Section(direction == Direction.In ? "Where cattle came from" : "Where cattle went");
        if (chain.Length == 0)
        {
            page.Text("No such move is on record in this time.");
            return;
        }

        page.Table(
            "The nearest holdings first. Animals are those that moved straight between the two",
            Table.Of(
                chain,
                ("Holding", link => link.Holding.Id.Text),
                ("First date", link => link.FirstDate),
                ("Moves", link => link.Steps),
                ("Via", link => link.Via?.Text),
                ("Animals", link => link.Animals),
                ("Kind", link => TraceReports.Spell(link.Holding.Kind))
            )
        );
    }
}
