using System.CommandLine;
using BtbScheduler.Application.Calculators;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class ReactorsCommand : Calculator
{
    private readonly Option<long?> size;
    private readonly Option<long?> reactors;
    private readonly Option<long?> confirmed;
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
            OptionOf.Text(
                "--herd",
                "HERD",
                "Take those from the store: this herd's last test with a reactor, or else its last."
            )
        );
        asOf = Take(OptionOf.Date("--as-of", "With --herd, look at no later test."));
        test = new TestOptions(this, "", "sicct-defra");
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        var typed = new ReactorCounts(given.GetValue(size), given.GetValue(reactors), given.GetValue(confirmed));
        RecordedReactors? recorded = FindInStore(given, typed, cancellation);
        (long? tested, long? reacted, long? proven) = recorded?.Counts ?? typed;
        if (tested is null || reacted is null)
        {
            throw new BadInputException("give --size and --reactors, or --herd to use the store.");
        }

        if (recorded is { IsBloodTest: true } && !test.IsGiven(given))
        {
            throw new BadInputException(
                $"the test of {recorded.Date:O} is recorded as {Wording.Quote(recorded.Type!)}, which is no skin test. "
                    + "Give --test, such as --test gamma-defra."
            );
        }

        Require(tested <= LargestHerd, $"the records give {tested:N0} animals, which is too many. Give --size.");
        RequireWithin(reactors, reacted, size, tested);
        RequireWithin(confirmed, proven, size, tested);
        var review = new ReactorReview((int)tested, (int)reacted, (int?)proven, test.Read(given))
        {
            MeasuredSpecificity = test.MeasuredSpecificity(given),
        };
        return AccuracyAnswers.Reactors(review, recorded?.HerdId, recorded?.Date);
    }

    private RecordedReactors? FindInStore(ParseResult given, ReactorCounts typed, CancellationToken cancellation)
    {
        if (given.GetValue(herd) is not { } herdId)
        {
            return null;
        }

        using StoreContext context = StoreOptions.Open(given, cancellation);
        return FindReactors.Run(context, herdId, given.GetValue(asOf) ?? Terminal.Today, typed);
    }
}
