using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The column that holds a field.</summary>
/// <param name="Field">The field.</param>
/// <param name="Column">The column's position, from 0.</param>
/// <param name="IsExact">Whether its heading is the field's own name, and not a synonym.</param>
internal sealed record FieldPlacement(RecordField Field, int Column, bool IsExact);
