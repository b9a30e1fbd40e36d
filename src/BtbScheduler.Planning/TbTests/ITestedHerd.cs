using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.TbTests;

/// <summary>What must be known of a herd to put its rows together as <see cref="CompletedTest"/>s.</summary>
internal interface ITestedHerd
{
    /// <summary>Its rows of the test records, in order of date.</summary>
    HerdTest[] Tests { get; }

    /// <summary>All those rows as whole tests, in order of date.</summary>
    CompletedTest[] AllTests { get; }

    TestTypes TestTypes { get; }

    /// <summary>Its size at the end of a day; null if that is unknown.</summary>
    int? SizeAt(DateOnly day);
}
