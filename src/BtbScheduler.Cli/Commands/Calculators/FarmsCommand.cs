using System.CommandLine;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class FarmsCommand : Calculator
{
    private readonly Option<long?> size;
    private readonly Option<long?>[] counts;
    private readonly TestOptions skin;
    private readonly TestOptions gamma;

    public FarmsCommand(Terminal terminal)
        : base(
            terminal,
            "farms",
            "The skin test against gamma-interferon, in a herd that had both.",
            "--size 430 --skin-positive 14 --gamma-positive 86 --confirmed 16"
        )
    {
        size = Whole("--size", "The animals tested.", 1, LargestHerd);
        counts =
        [
            Whole("--skin-positive", "Of those.", 0, LargestHerd),
            Whole("--gamma-positive", "Of those.", 0, LargestHerd),
            Whole("--confirmed", "By lesions or culture.", 0, LargestHerd),
        ];
        skin = new TestOptions(this, "skin-", "sicct-literature");
        gamma = new TestOptions(this, "gamma-", "gamma-literature");
    }

    public override string Details => "With no counts, the three farms of van Dijk 2013, Table 1.";

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        foreach (Option<long?> count in counts)
        {
            RequireWithin(count, given.GetValue(count), size, given.GetValue(size));
        }

        int[] numbers = [.. counts.Prepend(size).Select(given.GetValue).OfType<long>().Select(count => (int)count)];
        Require(
            numbers.Length is 0 or 4,
            "give all of --size, --skin-positive, --gamma-positive and --confirmed, or none."
        );
        var random = new Random(1);
        return AccuracyAnswers.Farms(
            numbers is [int all, int bySkin, int byGamma, int proven]
                ? [new("herd", all, bySkin, byGamma, proven)]
                : TwiceTested.Published,
            new TestDraws(skin.Read(given), random),
            new TestDraws(gamma.Read(given), random)
        );
    }
}
