using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Reports;

/// <summary>The <see cref="EditionReports"/> of a list that has not been published.</summary>
public static class TestListReports
{
    public static Report Tests(TestList list) => EditionReports.Tests(list.Draft);

    public static Report Exempt(TestList list) => EditionReports.Exempt(list.Draft);

    /// <summary>The totals, in one sentence.</summary>
    public static string Summary(TestList list) => EditionReports.Summary(list.Draft);
}
