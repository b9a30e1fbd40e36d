using System.CommandLine;
using System.Globalization;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Synthetic;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands.Starting;

internal sealed class SynthCommand : BtbCommand
{
    private readonly Option<string> folder;
    private readonly Option<int> herds;
    private readonly Option<string> level;
    private readonly Option<int> seed;
    private readonly Option<double?> riskPower;
    private readonly Option<double?> importFactor;

    public SynthCommand(Terminal terminal)
        : base(
            terminal,
            "scotland",
            "Write a synthetic Scotland of 2002-2008, made to match the figures of Bessell et al. 2013.",
            "btb synth scotland --out synthetic"
        )
    {
        folder = Take(OptionOf.Text("--out", "DIR", "Where to put the files.").Needed());
        herds = Take(
            OptionOf.Count("--herds", "How many herds.", 1, 10_000_000).Default(SyntheticScotland.PublishedHerds)
        );
        level = Take(
            OptionOf.Choice(
                "--level",
                "Yearly figures (the default), or every birth, move and slaughter.",
                "years",
                "animals"
            )
        );
        seed = Take(SharedOptions.Seed());
        riskPower = Take(
            Number("--risk-power", "Make the risk this power of herd size, in place of the fitted risk.", 0, 1.5)
        );
        importFactor = Take(Number("--import-factor", "Multiply it by this in a year with a high-risk import.", 1, 10));
    }

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string directory = given.GetRequiredValue(folder);
        var scotland = new SyntheticScotland(given.GetValue(herds), given.GetValue(seed), RiskOf(given));
        IReadOnlyList<string> files = SyntheticFiles.Save(
            scotland,
            directory,
            given.GetValue(level) == "animals",
            cancellation
        );
        Terminal.Say(
            $"Wrote {Wording.Count(scotland.Herds.Count, "synthetic herd")} in {Wording.Count(files.Count, "file")}. "
                + $"Keep them out of any real store: btb import {directory} --db synthetic.db"
        );
        return Task.FromResult(ExitCode.Done);
    }

    private static Option<double?> Number(string name, string description, double least, double most) =>
        OptionOf.Parsed<double?>(name, "NUMBER", description, text =>
            double.TryParse(text, CultureInfo.InvariantCulture, out double number) && number >= least && number <= most
                ? number
                : throw new FormatException($"{Wording.Quote(text)} will not do. Give a number from {least} to {most}.")
        );

    private ScottishRisk RiskOf(ParseResult given)
    {
        double? power = given.GetValue(riskPower);
        double? factor = given.GetValue(importFactor);
        return power is null && factor is null ? ScottishRisk.Fitted : ScottishRisk.OfShape(power, factor);
    }
}
