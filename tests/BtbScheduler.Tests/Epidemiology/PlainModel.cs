using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Tests.Epidemiology;

/// <summary>
/// The freedom model as the manual states it, one herd and one iteration at a time. It checks the tuned one.
/// </summary>
public static class PlainModel
{
    public static (double Detected, double LatentLast, double LatentMean) Run(
        FreedomModel model,
        HerdExposure[][] herds,
        int[] months,
        int iterations,
        Random random
    )
    {
        int years = herds[0].Length;
        int[] steps =
        [
            .. Enumerable.Range(0, model.BurnInYears).Select(step => step % Math.Min(2, years)),
            .. Enumerable.Range(0, years),
        ];
        double detected = 0,
            last = 0,
            latent = 0;
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            double seTest = model.HerdTest.Sensitivity.Sample(random);
            double seSlaughter = model.SlaughterhouseSensitivity.Sample(random) * model.RelativeInspection;
            for (int herd = 0; herd < herds.Length; herd++)
            {
                double post = 0;
                for (int step = 0; step < steps.Length; step++)
                {
                    HerdExposure year = herds[herd][steps[step]];
                    double prior = post;
                    if (year.Animals > 0)
                    {
                        prior = post + year.Introduction - (post * year.Introduction);
                        double d = Infected(
                            year.Animals * model.WithinHerdPrevalence.Sample(random),
                            model.InfectedAnimals
                        );
                        double miss =
                            Math.Pow(1 - (year.ShareSlaughtered * seSlaughter), d)
                            * Math.Pow(
                                1 - (seTest * year.Tested / year.Animals),
                                d * Tests(months[herd], iteration + herd + step)
                            );
                        post = prior * miss == 0 ? 0 : prior * miss / (1 - prior + (prior * miss));
                    }

                    if (step >= model.BurnInYears + model.DiscardYears)
                    {
                        detected += prior - post;
                        latent += post;
                    }
                }

                last += post;
            }
        }

        return (detected / iterations, last / iterations, latent / iterations / (years - model.DiscardYears));
    }

    private static double Infected(double expected, InfectedAnimals rule) =>
        rule switch
        {
            InfectedAnimals.RoundUp => Math.Ceiling(Math.Round(expected, 9)),
            InfectedAnimals.AtLeastOne => Math.Max(1, expected),
            _ => expected,
        };

    private static int Tests(int months, int turn) =>
        months switch
        {
            0 => 0,
            6 => 2,
            _ => turn % (months / 12) == 0 ? 1 : 0,
        };
}
