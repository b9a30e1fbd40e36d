using System.CommandLine;
using BtbScheduler.Cli.Options;
using BtbScheduler.Planning;

namespace BtbScheduler.Cli.Commands.Tracing;

/// <summary>The first and last days of the moves that a command follows.</summary>
internal sealed class PeriodOptions
{
    private readonly Option<DateOnly?> from = OptionOf.Date("--from", "The first day, which counts.").Needed();
    private readonly Option<DateOnly?> to = OptionOf.Date("--to", "The last day, which counts. By default, today.");

    public void AddTo(Command command)
    {
        command.Add(from);
        command.Add(to);
    }

    public DateRange Read(ParseResult given, DateOnly today)
    {
        DateOnly first = given.GetRequiredValue(from)!.Value;
        DateOnly last = given.GetValue(to) ?? today;
        return DateRange.Between(first, last)
            ?? throw new BadInputException($"--from {first:O} is after --to {last:O}. Give the earlier day first.");
    }
}
