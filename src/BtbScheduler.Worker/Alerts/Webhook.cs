using System.Text;
using System.Text.Json;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;

namespace BtbScheduler.Worker.Alerts;

/// <summary>
/// Posts the alerts that are waiting. One that cannot be sent stays in the store for the next try, so it may arrive
/// twice.
/// </summary>
internal sealed class Webhook(WorkerOptions options, ILogger<Webhook> logger) : IDisposable
{
    private const int NoAnswer = 0;

    private static readonly ResiliencePipeline<int> Retries = new ResiliencePipelineBuilder<int>()
        .AddRetry(
            new RetryStrategyOptions<int>
            {
                MaxRetryAttempts = 3,
                Delay = TimeSpan.FromMilliseconds(500),
                BackoffType = DelayBackoffType.Exponential,
                ShouldHandle = new PredicateBuilder<int>().HandleResult(MayPass),
            }
        )
        .Build();

    // An alert may name herds, so it goes to the address given and to no other.
    private readonly HttpClient client = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    public async Task SendWaitingAsync(CancellationToken cancellation)
    {
        if (options.Webhook is not { } address)
        {
            return;
        }

        using var store = Store.OpenExisting(options.Database);
        using IDisposable? onlySender = store.TryLock("webhook");
        if (onlySender is null)
        {
            // Another worker is sending them.
            return;
        }

        foreach (Alert alert in store.Alerts.Waiting())
        {
            int status = await Retries.ExecuteAsync(async stop => await PostAsync(address, alert, stop), cancellation);
            if (status is < 200 or > 299)
            {
                logger.Warned(
                    $"alert {alert.AlertId} was not sent, and will be tried again: "
                        + $"the webhook {(status == NoAnswer ? "cannot be reached" : $"answers {status}")}."
                );
                return;
            }

            store.Alerts.MarkSent(alert.AlertId);
        }
    }

    public void Dispose() => client.Dispose();

    /// <summary>
    /// Whether a failure may be over by the next try: a timeout, too many requests, or a server's fault.
    /// </summary>
    private static bool MayPass(int status) => status is NoAnswer or 408 or 429 or >= 500;

    /// <returns>The HTTP status. An exception's message is not passed on, since it may quote the address.</returns>
    private async Task<int> PostAsync(Uri address, Alert alert, CancellationToken cancellation)
    {
        var body = new
        {
            alert_id = alert.AlertId,
            kind = alert.Kind,
            plan = alert.Plan,
            text = alert.Message,
            raised_at = alert.RaisedAt,
        };
        using var request = new HttpRequestMessage(HttpMethod.Post, address)
        {
            Content = new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"),
        };
        try
        {
            using HttpResponseMessage response = await client.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                cancellation
            );
            return (int)response.StatusCode;
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
        {
            return NoAnswer;
        }
    }
}
