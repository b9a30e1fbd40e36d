namespace BtbScheduler.Records.Storage.Databases;

/// <summary>The statements on the worker's runs, lists, alerts and parts.</summary>
internal static partial class Sql
{
    public const string Runs = """
        SELECT run_id AS RunId, scheduled_for AS ScheduledFor, plan, rule_set AS RuleSet, status,
            started_at AS StartedAt, finished_at AS FinishedAt, year, tests_listed AS TestsListed,
            herds_exempt AS HerdsExempt, latent_mean AS LatentMean, verdict, targets, verdict_before AS VerdictBefore,
            intervals_changed AS IntervalsChanged, newly_overdue AS NewlyOverdue, message
        FROM runs WHERE plan = coalesce(@plan, plan) AND status = coalesce(@status, status) AND run_id < @before
        ORDER BY run_id DESC LIMIT @count
        """;

    public const string StartRun = """
        INSERT INTO runs (run_id, scheduled_for, plan, rule_set, source, status, started_at)
        VALUES ((SELECT coalesce(max(run_id), 0) + 1 FROM runs), @scheduledFor, @plan, @ruleSet, @source, 'running',
            @now)
        """;

    public const string FinishRun = """
        UPDATE runs SET status = @Status, rule_set = @RuleSet, finished_at = @FinishedAt, year = @Year,
            tests_listed = @TestsListed, herds_exempt = @HerdsExempt, latent_mean = @LatentMean, verdict = @Verdict,
            targets = @Targets, verdict_before = @VerdictBefore, intervals_changed = @IntervalsChanged,
            newly_overdue = @NewlyOverdue, message = @Message
        WHERE run_id = @RunId
        """;

    public const string FailUnfinishedRuns = """
        UPDATE runs SET status = 'failed', message = @message
        WHERE status = 'running' AND plan = coalesce(@plan, plan)
        """;

    public const string HasSucceeded =
        "SELECT count(*) FROM runs WHERE scheduled_for = @scheduledFor AND plan = @plan AND status = 'succeeded'";

    public const string PlanFromSource =
        "SELECT plan FROM runs WHERE source = @source AND status = 'succeeded' ORDER BY run_id DESC LIMIT 1";

    public const string RunChanges = "SELECT changes FROM run_changes WHERE run_id = @id";

    public const string AddRunChanges = "INSERT INTO run_changes (run_id, changes) VALUES (@id, @changed)";

    // The last of each table stays, so that no number is given twice.
    public const string Prune = """
        DELETE FROM runs WHERE started_at < @before AND status <> 'running' AND run_id < (SELECT max(run_id) FROM runs)
            AND run_id NOT IN (SELECT max(run_id) FROM runs WHERE status = 'succeeded' GROUP BY plan);
        DELETE FROM run_changes WHERE run_id NOT IN (SELECT run_id FROM runs);
        DELETE FROM alerts WHERE raised_at < @before AND alert_id < (SELECT max(alert_id) FROM alerts)
        """;

    public const string ListOverview = "SELECT overview FROM plan_lists WHERE plan = @plan";

    public const string ListKeys = "SELECT herd_keys FROM plan_lists WHERE plan = @plan";

    public const string ListBlock = "SELECT herds FROM plan_herds WHERE plan = @plan AND block = @block";

    public const string RemoveList =
        "DELETE FROM plan_lists WHERE plan = @plan; DELETE FROM plan_herds WHERE plan = @plan";

    public const string AddList = "INSERT INTO plan_lists (plan, overview, herd_keys) VALUES (@plan, @overview, @keys)";

    public const string DueTotals = "SELECT totals FROM plan_due WHERE plan = @plan";

    public const string DueBlock = "SELECT tests FROM plan_due_tests WHERE plan = @plan AND block = @block";

    public const string RemoveDue =
        "DELETE FROM plan_due WHERE plan = @plan; DELETE FROM plan_due_tests WHERE plan = @plan";

    public const string IncidentSummaries = "SELECT summary FROM plan_incidents WHERE plan = @plan ORDER BY place";

    public const string IncidentSummariesOfHerd =
        "SELECT summary FROM plan_incidents WHERE plan = @plan AND herd_id = @herdId ORDER BY place";

    public const string IncidentsOfHerd =
        "SELECT detail FROM plan_incidents WHERE plan = @plan AND herd_id = @herdId ORDER BY place";

    public const string RemoveIncidents = "DELETE FROM plan_incidents WHERE plan = @plan";

    public const string PlanReview = "SELECT findings FROM plan_reviews WHERE plan = @plan";

    public const string PutPlanReview = """
        INSERT INTO plan_reviews (plan, findings) VALUES (@plan, @findings)
        ON CONFLICT (plan) DO UPDATE SET findings = excluded.findings
        """;

    public const string AddDue = "INSERT INTO plan_due (plan, totals) VALUES (@plan, @totals)";

    public const string LatestAlerts = $"{Alerts} ORDER BY alert_id DESC LIMIT @count";

    public const string LatestAlertsOfKind = $"{Alerts} WHERE kind = @kind ORDER BY alert_id DESC LIMIT @count";

    public const string WaitingAlerts = $"{Alerts} WHERE is_waiting = 1 ORDER BY alert_id";

    public const string AddAlert = """
        INSERT INTO alerts (alert_id, occasion, kind, plan, message, raised_at, is_waiting)
        VALUES ((SELECT coalesce(max(alert_id), 0) + 1 FROM alerts), @occasion, @Kind, @Plan, @Message, @RaisedAt,
            @waiting)
        ON CONFLICT DO NOTHING
        """;

    public const string MarkAlertSent = "UPDATE alerts SET is_waiting = 0 WHERE alert_id = @alertId";

    public const string AddPart = "INSERT INTO parts (run_id, part, task) VALUES (@runId, @part, @task)";

    public const string PartTask = "SELECT task FROM parts WHERE run_id = @runId AND part = @part AND result IS NULL";

    public const string PartResult = "SELECT result FROM parts WHERE run_id = @runId AND part = @part";

    public const string FinishPart = "UPDATE parts SET result = @result WHERE run_id = @runId AND part = @part";

    public const string SweepParts =
        "DELETE FROM parts WHERE run_id NOT IN (SELECT run_id FROM runs WHERE status = 'running')";

    private const string Alerts = "SELECT alert_id AS AlertId, kind, plan, message, raised_at AS RaisedAt FROM alerts";
}
