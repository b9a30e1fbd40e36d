namespace SampleGenerator;

/// <summary>A made-up herd. It keeps near its usual size; the rates are a year's share of that size.</summary>
internal sealed record Farm(
    string Id,
    string Type,
    int UsualSize,
    double Births,
    double Slaughter,
    bool BuysFromHighRisk
)
{
    /// <summary>The oldest first.</summary>
    public Queue<string> Cattle { get; } = new();

    /// <summary>The days on which it bought an animal from the high-risk county.</summary>
    public List<DateOnly> HighRiskPurchases { get; } = [];

    public static Farm Draw(int number, Random random)
    {
        string id = $"{66 + (number / 60)}/{1 + (number / 4 % 15):000}/{1 + (number % 4):0000}";
        double spread = Math.Exp(Between(-1.3, 0.9));
        return random.NextDouble() switch
        {
            < 0.68 => new(id, "suckler", (int)(24 * spread), 0.3, Between(0, 0.27), random.NextDouble() < 0.1),
            < 0.79 => new(id, "dairy", (int)(80 * spread), 0.25, Between(0.02, 0.16), random.NextDouble() < 0.25),
            _ => new(id, "finisher", (int)(26 * spread), 0, Between(0.25, 0.9), random.NextDouble() < 0.4),
        };

        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
    }
}
