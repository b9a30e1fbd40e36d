namespace BtbScheduler.Epidemiology;

/// <summary>A number from 0 to 1, both inclusive.</summary>
public readonly record struct Probability
{
    public Probability(double value)
    {
        if (value is not (>= 0 and <= 1))
        {
            throw new ArgumentException(
                $"{value} is not a probability; give a number from 0 to 1, or a percentage such as 95%"
            );
        }

        Value = value;
    }

    public double Value { get; }

    public static implicit operator double(Probability probability) => probability.Value;

    public override string ToString() => $"{Value}";
}
