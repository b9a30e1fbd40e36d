namespace BtbScheduler.Records.Rows;

/// <summary>Synonyms that several kinds of record share.</summary>
internal static class Headings
{
    public static readonly string[] Animal =
    [
        "eartag",
        "eartag_number",
        "eartag_no",
        "official_tag",
        "tag",
        "tag_number",
        "tag_no",
        "animal",
        "animal_number",
        "animal_no",
    ];

    public static readonly string[] Herd =
    [
        "cphh",
        "cph",
        "cph_number",
        "cph_no",
        "herd",
        "herd_number",
        "herd_no",
        "holding_id",
        "holding",
        "holding_number",
        "holding_no",
        "farm_id",
        "farm",
    ];

    /// <summary>These say plainly that a file is of tests.</summary>
    public static readonly string[] Reactors =
    [
        "total_reactor_skin",
        "total_reactors",
        "skin_reactors",
        "reactors_skin",
        "reactor_count",
    ];

    /// <summary>Names for one end of a movement: off_cph and the like for "off".</summary>
    public static string[] End(params string[] words) =>
        [
            .. words.SelectMany(word =>
                (
                    (string[])["cphh", "cph", "", "id", "herd", "herd_id", "holding", "holding_id", "location", "farm"]
                ).SelectMany(noun => (string[])[word + noun, noun + word])
            ),
        ];

    /// <summary>Names for a date: kill_date, date_kill and date_of_kill for "kill".</summary>
    public static string[] Date(params string[] words) =>
        [.. words.SelectMany(word => (string[])[word + "date", "date" + word, "dateof" + word])];
}
