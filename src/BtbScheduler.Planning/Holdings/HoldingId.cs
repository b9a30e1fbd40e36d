using System.Text.RegularExpressions;

namespace BtbScheduler.Planning.Holdings;

/// <summary>The identifier of a herd or other holding. It is text: 00001 and 1 are different holdings.</summary>
public sealed partial record HoldingId
{
    public HoldingId(string text)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(text);
        Text = text;
    }

    public string Text { get; }

    /// <summary>"06" of 06/002/0001; null where the id is not a county/parish/holding number (CPH).</summary>
    public string? County => StartsAsCph().IsMatch(Text) ? Text[..2] : null;

    /// <summary>"06/002" of 06/002/0001; null where the id is not a CPH.</summary>
    public string? Parish => StartsAsCph().IsMatch(Text) ? Text[..6] : null;

    /// <summary>The country that a CPH's county lies in.</summary>
    public string? Country => County is { } county ? CountryOf(int.Parse(county, provider: null)) : null;

    public override string ToString() => Text;

    private static string? CountryOf(int county) =>
        county switch
        {
            >= 1 and <= 51 => "England",
            >= 52 and <= 60 => "Wales",
            >= 66 and <= 98 => "Scotland",
            _ => null,
        };

    [GeneratedRegex("^[0-9]{2}/[0-9]{3}/[0-9]{4}")]
    private static partial Regex StartsAsCph();
}
