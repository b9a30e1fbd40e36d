namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>One herd in one year, as the freedom model sees it. The default is a year without cattle.</summary>
public readonly record struct HerdExposure
{
    public HerdExposure(int size, int slaughtered, Probability introduction)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        ArgumentOutOfRangeException.ThrowIfNegative(slaughtered);
        Animals = size > 0 ? size : slaughtered;
        ShareSlaughtered = Animals == 0 ? 0 : Math.Min(1, (double)slaughtered / Animals);
        Introduction = introduction;
    }

    /// <summary>The size, or the number slaughtered where the herd was empty on 1 January.</summary>
    public int Animals { get; }

    public double ShareSlaughtered { get; }

    public Probability Introduction { get; }
}
