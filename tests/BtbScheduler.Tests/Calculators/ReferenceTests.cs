using System.Text.Json;
using System.Xml.Linq;

namespace BtbScheduler.Tests.Calculators;

public class ReferenceTests : CalculatorCase
{
    private static readonly JsonElement[] Cases = JsonSerializer.Deserialize<JsonElement[]>(
        File.ReadAllText(Workspace.Case("calculators/reference.json"))
    );

    public static TheoryData<int> Numbers => [.. Enumerable.Range(0, Cases.Length)];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void EpiR_IsMatched(int number)
    {
        JsonElement row = Calc(Cases[number].GetProperty("command").GetString())[^1];
        double tolerance = Cases[number].GetProperty("tolerance").GetDouble();

        Assert.All(Cases[number].GetProperty("expect").EnumerateObject(), figure =>
            Near(row, tolerance * figure.Value.GetDouble(), (figure.Name, figure.Value.GetDouble()))
        );
    }

    [Theory]
    [InlineData(
        "prevalence --positive 5 --tested 50 --sensitivity 0.7 --specificity 0.3",
        "--sensitivity",
        "--specificity"
    )]
    [InlineData(
        "herd-test --tested 5 --prevalence 1% --sensitivity 40% --specificity 60%",
        "--sensitivity",
        "--specificity"
    )]
    [InlineData("predictive --second-sensitivity 5% --second-specificity 50%", "--second-sensitivity")]
    [InlineData("grid --apparent 20% --sensitivity 10%,90% --specificity 90%", "--sensitivity 0.1")]
    [InlineData("prevalence --positive 51 --tested 50", "--positive is 51")]
    [InlineData("prevalence --positive 0 --tested 0", "--tested")]
    [InlineData("prevalence --positive 1.5 --tested 9", "--positive")]
    [InlineData("prevalence --positive 5 --tested 50 --method score", "--method", "sterne")]
    [InlineData("prevalence --positive 5 --tested 50 --validation-clean 9", "--validation-infected")]
    [InlineData("herd-test --size 10 --tested 11 --prevalence 1% --sensitivity 90%", "--tested is 11")]
    [InlineData("herd-test --tested 11 --prevalence NaN --sensitivity 90%", "--prevalence")]
    [InlineData("sample-size --size 100 --prevalence 1% --sensitivity 50%", "--confidence cannot be reached", "50%")]
    [InlineData("sample-size --prevalence 0 --sensitivity 50%", "--prevalence is 0")]
    [InlineData("sample-size --prevalence 1% --sensitivity 50% --confidence 1", "--confidence")]
    [InlineData("freedom --sensitivity 0.1,0.2,0.3 --introduction 0,0", "--introduction has 2 values for 3")]
    [InlineData("freedom --sensitivity 0.1,,0.3 --introduction 0", "--sensitivity")]
    [InlineData("reactors --size 10 --reactors 11", "--reactors is 11")]
    [InlineData("farms --size 10 --skin-positive 1", "give all of")]
    [InlineData("abattoir --slaughtered 5 --fold 0.5", "--fold")]
    [InlineData(
        "abattoir --slaughtered 5 --sensitivity 42% --culture 70%",
        "--sensitivity is --inspection times --culture"
    )]
    [InlineData("abattoir --years 2020-2021", "no store")]
    [InlineData("tree denmrk", "Did you mean 'denmark'?")]
    [InlineData("tree denmark --set cultur=1", "--set", "Did you mean 'culture'?")]
    [InlineData("tree denmark --year 1990", "--year 1990")]
    public void ImpossibleInput_NamesTheArgument(string line, params string[] parts) =>
        Work.AssertRefused($"calc {line}", parts);

    [Theory]
    [InlineData("prevalence --positive 34 --tested 200", "Prevalence, with 95% limits")]
    [InlineData("grid --apparent 21% --sensitivity 61%,75% --specificity 85%,91%", "True prevalence")]
    [InlineData("survey fluke-farm", "Prevalence, with its limits")]
    [InlineData("herd-test --size 9 --tested 3 --prevalence 7% --sensitivity 90% --specificity 99%", "Animals tested")]
    [InlineData("sample-size --prevalence 5% --sensitivity 90%", "Animals tested")]
    [InlineData("freedom --sensitivity 1 --introduction 0 --prior-free 1", "Probability of freedom")]
    [InlineData("predictive", "Reactors that are healthy")]
    [InlineData("false-positives --size 100000 --test gamma-defra", "Probability")]
    [InlineData("reactors --size 117 --reactors 2", "Probability")]
    [InlineData("farms", "Healthy cattle among the reactors")]
    [InlineData("abattoir --slaughtered 0,12 --fold 1,3", "Herd sensitivity")]
    [InlineData("tree denmark --iterations 50", "Probability of freedom")]
    [InlineData("tree denmark --iterations 50 --by input", "pigs_submitted")]
    public void Result_CanBeReadOrSavedAsAChart(string line, string label)
    {
        Assert.DoesNotMatch("NaN|Infinity", Work.Run($"calc {line}").Succeeded().Output);
        Work.Run($"calc {line} --out ~/chart.svg").Succeeded();

        Assert.Contains(label, XElement.Load(Work.PathOf("chart.svg")).Descendants().Select(element => element.Value));
        Assert.Empty(Work.StoreFingerprint());
    }
}
