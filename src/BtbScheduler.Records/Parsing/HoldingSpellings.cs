using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Parsing;

/// <summary>Gives each holding one spelling, as one store reads them.</summary>
/// <param name="holdings">The store's holdings.</param>
/// <param name="plainNumbers">
/// Whether the store keeps ids of eight or nine digits as they are, as it must outside Britain.
/// </param>
internal sealed class HoldingSpellings(KnownHoldings holdings, bool plainNumbers)
{
    /// <summary>The first id that only its digits made a CPH.</summary>
    public (string Written, string Read)? FirstFromDigits { get; private set; }

    /// <summary>Whether any id was plainly a CPH, written in parts such as 06/345/6789.</summary>
    public bool SawPlainCph { get; private set; }

    /// <summary>
    /// The value of an id in a field of type <see cref="FieldType.Herd"/> or <see cref="FieldType.Holding"/>.
    /// </summary>
    public object Standardise(RecordField field, string id)
    {
        if (Cph.FromParts(id) is { } cph)
        {
            id = cph;
            SawPlainCph = true;
        }
        else if (CphFromDigits(field, id) is { } fromDigits)
        {
            FirstFromDigits ??= (id, fromDigits);
            id = fromDigits;
        }

        return field.Type == FieldType.Holding ? holdings.GetOrAdd(id) : id;
    }

    private string? CphFromDigits(RecordField field, string id)
    {
        // A database's own number never begins with 0, so one that does may be a CPH after all.
        bool mayBeCph = !plainNumbers && (!field.IsSerial || id[0] == '0');
        return mayBeCph ? Cph.FromDigits(CellText.Digits(id).ToString()) : null;
    }
}
