using System.Text.Json;

namespace BtbScheduler.Tests.Calculators;

public class AbattoirTests : CalculatorCase
{
    [Fact]
    public void MedianIrishHerd_GivesTable4() =>
        Near(
            [0.1431, 0.0760, 0.0518, 0.0392, 0.0316],
            Figures("abattoir --slaughtered 12 --sensitivity 0.42 --fold 1,2,3,4,5", "herd_sensitivity"),
            0.00005
        );

    // From R's integrate, over the Beta's quantiles.
    [Theory]
    [InlineData(1, 0.01350178124)]
    [InlineData(12, 0.1431026863)]
    [InlineData(24_403, 0.9991363311)]
    public void HerdSensitivity_IsTheIntegral(int slaughtered, double expected) =>
        Near([expected], Figures($"abattoir --slaughtered {slaughtered} --sensitivity 42%", "herd_sensitivity"), 1e-9);

    [Fact]
    public void HerdsFoundAndMissed_FollowFromTheMeanSensitivity()
    {
        JsonElement[] rows = Calc(
            "abattoir --slaughtered 1,2 --inspection 80% --culture 50% --prevalence 50% --found 28 --fold 1,2"
        );

        // Today 0.2 and 0.36; halved, 0.1 and 0.19.
        Near(rows[0], 1e-9, ("herd_sensitivity", 0.28), ("infected", 100), ("missed", 72), ("further_missed", 0));
        Near(rows[1], 1e-9, ("found", 14.5), ("missed", 85.5), ("further_missed", 13.5));
    }

    [Fact]
    public void StoresLesions_GiveTheBetaThatRFits_AndAModelFile()
    {
        // Twelve herds with lesions, and one too small for the fit. Only lesions are recorded, so every animal counts
        // as inspected.
        Work.Import(
            "animal_id,date,herd_id,lesion\nsmall,2020-12-01,S,yes\n"
                + string.Concat(
                    from herd in Enumerable.Range(0, 12)
                    from animal in Enumerable.Range(0, 20 + (15 * herd))
                    select $"a{herd}-{animal},2020-03-01,H{herd},{(animal <= herd % 3 ? "yes" : "")}\n"
                )
        );

        // Reactors that are culled during a breakdown are no finding of the abattoir's.
        Work.Import("herd_id,date,reactors\nH0,2020-06-01,2");
        Work.Import("animal_id,date,herd_id,lesion\nr1,2020-06-09,H0,yes\nr2,2020-06-09,H0,yes");

        JsonElement[] rows = Calc("abattoir --years 2020");
        Work.Run("calc abattoir --years 2020 --fold 4 --out ~/m.yaml").Succeeded();

        Assert.Equal((5, "beta(2.16816, 32.2182)"), (rows.Length, $"{rows[0].GetProperty("within_herd_prevalence")}"));
        Near(rows[0], 0, ("herds", 13), ("found", 13));
        Near(
            Calc("abattoir --years 2020 --by herd --fold 1 --prevalence 10% --sensitivity 50%")[0],
            1e-12,
            ("slaughtered", 20),
            ("herd_sensitivity", 1 - Math.Pow(0.95, 20))
        );
        var model = BtbScheduler.Records.Settings.ModelFile.Load(Work.PathOf("m.yaml")).Freedom;
        Assert.Equal(
            ("beta(2.16816, 32.2182)", 0.4235, 0.25),
            ($"{model.WithinHerdPrevalence}", model.SlaughterhouseSensitivity.Mean, model.RelativeInspection.Value)
        );
    }

    [Fact]
    public void Lesion_CountsForTheAnimalsHomeAndNotItsLastStop()
    {
        Work.Import("animal_id,date,from,to\na,2020-01-01,,FARM\na,2020-05-01,FARM,DEALER");
        Work.Import("animal_id,date,herd_id,lesion\na,2020-05-02,DEALER,yes");

        Assert.Equal(["FARM,1,1"], Work.Csv("calc abattoir --years 2020 --by herd --fold 1").Select(row => row[..8]));
        Assert.Contains("Ireland's within-herd prevalence is used", Work.Run("calc abattoir --years 2020").Error);
    }
}
