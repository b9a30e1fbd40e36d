namespace BtbScheduler.Records.Rows;

/// <summary>Synonyms that several kinds of record share. Underscores are ignored when headings are compared.</summary>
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

    /// <summary>
    /// Headings for a count of reactors (animals that failed a test) that show a file to be of tests.
    /// </summary>
    public static readonly string[] Reactors =
    [
        "total_reactor_skin",
        "total_reactors",
        "skin_reactors",
        "reactors_skin",
        "reactor_count",
    ];

    private static readonly string[] HoldingNouns =
    [
        "cphh",
        "cph",
        "",
        "id",
        "herd",
        "herd_id",
        "holding",
        "holding_id",
        "location",
        "farm",
    ];

    /// <summary>Makes the headings for one end of a movement: off_cph, cph_off and the like for "off".</summary>
    public static string[] End(params string[] words)
    {
        List<string> headings = [];
        foreach (string word in words)
        {
            foreach (string noun in HoldingNouns)
            {
                headings.Add(word + noun);
                headings.Add(noun + word);
            }
        }

        return [.. headings];
    }

    /// <summary>Makes the headings for a date: kill_date, date_kill and date_of_kill for "kill".</summary>
    public static string[] Date(params string[] words) =>
        [.. words.SelectMany(word => new[] { word + "date", "date" + word, "dateof" + word })];
}
