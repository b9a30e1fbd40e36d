namespace BtbScheduler.Planning.History;

/// <summary>What a kind of file tells of herds, and so what may be missed where a part of one was not read.</summary>
internal enum RecordTopic
{
    /// <summary>Sizes, slaughter and imports.</summary>
    Cattle,

    /// <summary>Tests, lesions and incidents.</summary>
    Tb,

    /// <summary>The register, the areas and the herd years, which may bear on any fact.</summary>
    Anything,
}
