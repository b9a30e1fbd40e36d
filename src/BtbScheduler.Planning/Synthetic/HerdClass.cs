namespace BtbScheduler.Planning.Synthetic;

/// <summary>
/// The side that a herd lies on of each threshold in the paper's rule sets. All herds of a class are tested alike.
/// </summary>
/// <param name="Imports">Whether it is a regular importer of high-risk animals.</param>
/// <param name="SlaughterBand">How many of the thresholds its slaughter fraction is under.</param>
/// <param name="IsLarge">Whether it has over 100 cattle.</param>
/// <param name="Lower2">Its tests a year under the rule set that gives points.</param>
internal readonly record struct HerdClass(bool Imports, int SlaughterBand, bool IsLarge, double Lower2)
    : IComparable<HerdClass>
{
    public int CompareTo(HerdClass other) =>
        (Imports, SlaughterBand, IsLarge, Lower2).CompareTo(
            (other.Imports, other.SlaughterBand, other.IsLarge, other.Lower2)
        );
}
