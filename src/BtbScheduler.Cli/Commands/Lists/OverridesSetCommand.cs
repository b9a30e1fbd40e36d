using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class OverridesSetCommand : ReportCommand
{
    private readonly Argument<string> herdId;
    private readonly Option<TestInterval?> every;
    private readonly Option<DateOnly?> expires;
    private readonly Option<string> reason;
    private readonly Option<string> author;

    public OverridesSetCommand(Terminal terminal)
        : base(
            terminal,
            "set",
            "Give one herd an interval in place of the rules'.",
            "btb overrides set 66/001/0001 --every 1year --expires 2028-12-31 --reason dealer --author duty-vet"
        )
    {
        herdId = Take(SharedOptions.Herd());
        every = Take(
            OptionOf
                .Parsed<TestInterval?>("--every", "INTERVAL", "6 months, 1 to 4 years, or never.", text =>
                    TestInterval.Parse(text)
                )
                .Needed()
        );
        expires = Take(OptionOf.Date("--expires", "Its last day.").Needed());
        reason = Take(OverridesCommand.Reason());
        author = Take(OverridesCommand.Author());
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        TestInterval interval = given.GetRequiredValue(every)!.Value;
        DateOnly lastDay = given.GetRequiredValue(expires)!.Value;
        var grounds = new OverrideGrounds(given.GetRequiredValue(reason), given.GetRequiredValue(author));
        OverrideEntry entry = OverrideInterval.Set(context, given.GetRequiredValue(herdId), interval, lastDay, grounds);
        return new CommandOutput(
            OverridesCommand.Tabulate([entry], Terminal.Today),
            "It applies to new lists. Published editions stay as they are."
        );
    }
}
