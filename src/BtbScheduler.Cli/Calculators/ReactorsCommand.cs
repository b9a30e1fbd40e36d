using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Calculators;

internal sealed class ReactorsCommand : Calculator
{
    private readonly Option<long?> size,
        reactors,
        confirmed;
    private readonly Option<string> herd;
    private readonly Option<DateOnly?> asOf;
    private readonly TestOptions test;

    public ReactorsCommand(Terminal terminal)
        : base(
            terminal,
            "reactors",
            "Whether chance explains a herd's reactors, and which test should follow.",
            "--size 450 --reactors 1 --confirmed 0",
            readsStore: true
        )
    {
        size = Whole("--size", "The animals tested.", 1, LargestHerd);
        reactors = Whole("--reactors", "Of those.", 0, LargestHerd);
        confirmed = Whole(
            "--confirmed",
            "By lesions or culture. Leave it out while that is not known.",
            0,
            LargestHerd
        );
        herd = Take(
            Common.Path(
                "--herd",
                "HERD",
                "Take those from the store: this herd's last test with a reactor, or else its last."
            )
        );
        asOf = Take(Common.Date("--as-of", "With --herd, look at no later test."));
        test = new TestOptions(this, "", "sicct-defra");
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        (long? tested, long? reacted, long? proven) = (
            given.GetValue(size),
            given.GetValue(reactors),
            given.GetValue(confirmed)
        );
        (Herd Herd, HerdTest Test)? found = given.GetValue(herd) is { } id ? Find(given, id, cancellation) : null;
        if (found is var (own, last))
        {
            (tested, reacted, proven) = (
                tested ?? (last.Animals > 0 ? last.Animals : own.SizeAt(last.Date)),
                reacted ?? last.Reactors,
                proven ?? last.Confirmed
            );
            Require(
                tested is > 0 and <= LargestHerd,
                $"the records do not say how many were tested on {last.Date:O}. Give --size."
            );
        }

        Require(tested is not null && reacted is not null, "give --size and --reactors, or --herd to use the store.");
        RequireWithin(reactors, reacted, size, tested);
        RequireWithin(confirmed, proven, size, tested);
        return AccuracyAnswers.Reactors(
            new ReactorReview((int)tested!, (int)reacted!, (int?)proven, test.Read(given)),
            found?.Herd.Id.Text,
            found?.Test.Date
        );
    }

    private (Herd, HerdTest) Find(ParseResult given, string id, CancellationToken cancellation)
    {
        using Store store = OpenStore(given);
        Herd own = Terminal.Read(store, cancellation).Find(id);
        HerdTest[] tests =
        [
            .. own.TestsUpTo(given.GetValue(asOf) ?? Terminal.Today).Where(each => each.Reactors is not null),
        ];
        return (
            own,
            Array.FindLast(tests, each => each.Reactors > 0)
                ?? tests.LastOrDefault()
                ?? throw new BadInputException(
                    $"{own.Id} has no test with a count of reactors. Import one, or give --size and --reactors."
                )
        );
    }
}
