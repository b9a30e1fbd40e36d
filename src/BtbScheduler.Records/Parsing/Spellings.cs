using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Gives each holding one spelling, as one store reads them.</summary>
/// <param name="holdings">The store's holdings.</param>
/// <param name="plainNumbers">Whether the store keeps ids of eight or nine digits as they are, as it must outside Britain.</param>
internal sealed class Spellings(KnownHoldings holdings, bool plainNumbers)
{
    /// <summary>The first id that only its digits made a CPH.</summary>
    public (string Written, string Read)? FirstFromDigits { get; private set; }

    /// <summary>Whether any id was plainly a CPH.</summary>
    public bool SawParts { get; private set; }

    /// <summary>The value of an id in a field of type <see cref="FieldType.Herd"/> or <see cref="FieldType.Holding"/>.</summary>
    public object Of(Field field, string id)
    {
        if (Cph.FromParts(id) is { } cph)
        {
            (id, SawParts) = (cph, true);
        }
        else if (
            !plainNumbers
            && (!field.IsSerial || id[0] == '0')
            && Cph.FromDigits(Cells.Digits(id).ToString()) is { } digits
        )
        {
            FirstFromDigits ??= (id, digits);
            id = digits;
        }

        return field.Type == FieldType.Holding ? holdings.Named(id) : id;
    }
}
