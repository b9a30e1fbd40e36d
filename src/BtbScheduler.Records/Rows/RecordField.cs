namespace BtbScheduler.Records.Rows;

/// <summary>A column of one kind of record.</summary>
/// <param name="Slot">Its place in a <see cref="RecordRow"/>. Stores depend on it, so it never changes.</param>
/// <param name="Name">Its heading.</param>
/// <param name="Type">How its text is read and stored.</param>
/// <param name="Requirement">Whether a file may lack it.</param>
internal sealed record RecordField(
    int Slot,
    string Name,
    FieldType Type,
    Requirement Requirement = Requirement.Optional
)
{
    /// <summary>Other headings for it, the likeliest first. A final * matches any ending.</summary>
    public string[] Synonyms { get; init; } = [];

    /// <summary>
    /// The values that a field of words allows. Stores hold a word's position, so a new one goes at the end.
    /// </summary>
    public string[] Words { get; init; } = [];

    /// <summary>
    /// Translates a code in upper case to a word. It gives "" for a code that says nothing, and null for text that is
    /// no code.
    /// </summary>
    /// <remarks>For a holding, it gives the id that a code stands for.</remarks>
    public Func<string, string?> Decode { get; init; } = _ => null;

    /// <summary>The word that an empty cell equals.</summary>
    public string? Default { get; init; }

    /// <summary>Whether it is a mere detail. Two records that differ only in details are one event.</summary>
    public bool IsDetail { get; init; }

    /// <summary>
    /// Whether the id is a database's own number, so that 7.0 is 7, and eight digits need not be a CPH.
    /// </summary>
    public bool IsSerial { get; init; }

    /// <summary>
    /// The bit that stands for this field in a set of fields, such as <see cref="RecordRow.GivenColumns"/>.
    /// </summary>
    public int Bit => 1 << Slot;

    /// <summary>Copies the field under the heading that a layout gives it. Its own name becomes a synonym.</summary>
    public RecordField WithHeading(string heading, Requirement requirement, params string[] synonyms) =>
        this with
        {
            Name = heading,
            Requirement = requirement,
            Synonyms = [Name, .. synonyms, .. Synonyms],
        };
}
