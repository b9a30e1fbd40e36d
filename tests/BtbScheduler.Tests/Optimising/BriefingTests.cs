using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace BtbScheduler.Tests.Optimising;

public partial class BriefingTests : SearchCase
{
    private const string Hostile = "<script>x^{2}&";

    [Fact]
    public void Page_OpensWithTheFinding_AndHasEveryPart()
    {
        Work.Import(
            "herd_id,area,herd_type\n"
                + string.Concat(
                    Work.Column("assign annual --years 2002-2008", "herd_id")
                        .Select(
                            (herd, index) =>
                                $"{herd},Area {index % 20},{(index % 2 == 0 ? Hostile : $"type {index % 16}")}\n"
                        )
                )
        );
        Work.Write("odd.yaml", $"name: '{Hostile}'\nintervals: [{{every: 3 years}}]");
        JsonElement row = Work.Json($"compare ~/odd.yaml {Over}")[0];

        string html = Work.Run($"compare slaughterhouse-only annual@gamma ~/odd.yaml {Over} --format html")
            .Succeeded()
            .Output;

        // A test every three years in place of four is a third more.
        Assert.Contains(
            $"'{Hostile}' needs 33% more herd tests (20.0 a year against 15.0). "
                + $"It leaves {1 - Number(row, "latent_ratio"):0%} fewer",
            WebUtility.HtmlDecode(html[..html.IndexOf("<table", StringComparison.Ordinal)])
        );
        Assert.All(
            [
                "The long run",
                "Where the recorded incidents fell",
                "By herd type",
                "By area",
                "7 others",
                "Other types",
                "inputs that matter most",
                "herd_years.csv",
                "Meat inspection",
            ],
            part => Assert.Contains(part, html)
        );
        Assert.DoesNotMatch("<script|src=|@import|href=\"(?!data:)|url\\((?!#)", html);
        XElement[] charts = [.. Charts().Matches(html).Select(chart => XElement.Parse(chart.Value))];
        Assert.Equal(5 + 6, charts.Length);
        Assert.Distinct(charts.Descendants().Attributes("id").Select(id => id.Value));
        Assert.All(
            ["Herd tests a year", "Infected herds undetected", "Year", "Years under the rule set", "Herd size"],
            label => Assert.Contains(label, charts.Descendants().Select(element => element.Value))
        );
    }

    [Theory]
    [InlineData("compare four-yearly --years 2002-2003 --out")]
    [InlineData("compare slaughterhouse-only --baseline slaughterhouse-only --years 2002-2008 --out")]
    [InlineData("compare similar --rolling --years 2002-2008 --out")]
    [InlineData("compare similar --model ~/clean.yaml --years 2002-2008 --out")]
    [InlineData("optimise ~/t.yaml --model ~/clean.yaml --years 2002-2008 --report")]
    [InlineData("optimise --discover --model ~/clean.yaml --years 2002-2008 --report")]
    [InlineData("optimise ~/t.yaml --minimise cost --cost visit=1 --budget 80% --years 2002-2008 --report")]
    public void Page_SurvivesThinCases(string line)
    {
        Work.Write("clean.yaml", "introduction: 0");

        Work.Run($"{line} ~/r.html --iterations 12").Succeeded();

        string html = File.ReadAllText(Work.PathOf("r.html"));
        Assert.Equal(6, Charts().Count(html));
        Assert.DoesNotMatch("NaN|Infinity|∞|OxyPlot", html);
    }

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Charts();
}
