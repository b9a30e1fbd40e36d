using System.Text.Json;

namespace BtbScheduler.Tests.Owed;

/// <summary>Short ways to give records and rules, and to read some columns of a result.</summary>
public abstract class OwedCase : WorkspaceTests
{
    protected OwedCase() => Work.Clock.SetUtcNow(new DateTimeOffset(2026, 12, 21, 12, 0, 0, TimeSpan.Zero));

    /// <summary>Each row's values under some keys, with a dash for a null.</summary>
    protected string[] Rows(string line, string keys) =>
        [.. Work.Json(line).Select(row => string.Join(' ', keys.Split(' ').Select(key => Show(row.GetProperty(key)))))];

    /// <summary>Each is herd_id,date,test_type,animals,reactors,confirmed,inconclusive, and may stop short.</summary>
    protected void Tests(params string[] rows) =>
        Work.Import(
            "herd_id,date,test_type,animals,reactors,confirmed,inconclusive\n"
                + string.Join('\n', rows.Select(row => row + new string(',', 6 - row.Count(letter => letter == ','))))
        );

    /// <summary>Writes ~/r.yaml, under which an overdue herd is restricted after 7 days.</summary>
    protected void Rules(string every, string more = "", string schedule = "") =>
        Work.Write(
            "r.yaml",
            $"name: r\nintervals: [{{every: {every}}}]\nschedule: {{restricted_after: 7 days{schedule}}}\n{more}"
        );

    protected string[] Due(string asOf, string keys = "purpose window_start due_date", int within = 90) =>
        Rows($"due ~/r.yaml --as-of {asOf} --within {within}", keys);

    protected Outcome Publish(int year, string asOf, string more = "") =>
        Work.Run($"plan ~/r.yaml --year {year} --as-of {asOf} --publish{more}").Succeeded();

    private static string Show(JsonElement cell) =>
        cell.ValueKind switch
        {
            JsonValueKind.Null => "-",
            JsonValueKind.String => cell.GetString(),
            _ => cell.GetRawText(),
        };
}
