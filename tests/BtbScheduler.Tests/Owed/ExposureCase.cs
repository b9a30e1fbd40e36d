namespace BtbScheduler.Tests.Owed;

/// <summary>Herds that are exempt from routine tests, so that they owe only what other herds cause.</summary>
public abstract class ExposureCase : OwedCase
{
    protected void FollowUps(params string[] entries) =>
        Rules("never", "follow_ups:\n" + string.Join('\n', entries.Select(entry => $"  - {{{entry}}}")));

    /// <summary>Each is animal_id,date,from,to,type,count,via, and may stop short.</summary>
    protected void Moves(params string[] rows) =>
        Work.Import(
            "animal_id,date,from,to,type,count,via\n"
                + string.Join('\n', rows.Select(row => row + new string(',', 6 - row.Count(letter => letter == ','))))
        );

    /// <summary>All that is owed but an incident's own tests, in order of herd.</summary>
    protected string[] Owed(string asOf, string keys = "herd_id window_start due_date", string rules = "~/r.yaml") =>
        [
            .. Rows($"due {rules} --as-of {asOf} --within 900", $"purpose {keys}")
                .Select(row => row.Split(' ', 2))
                .Where(row => row[0] is not ("short_interval" or "routine"))
                .Select(row => row[1])
                .Order(StringComparer.Ordinal),
        ];
}
