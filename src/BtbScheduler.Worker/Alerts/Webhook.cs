using System.Text;
using System.Text.Json;
using BtbScheduler.Records.Storage;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;

namespace BtbScheduler.Worker.Alerts;

/// <summary>
/// Posts the alerts that are waiting. One that cannot be sent stays in the store for the next try, so it may arrive twice.
/// </summary>
internal sealed class Webhook(WorkerOptions options, ILogger<Webhook> logger) : IDisposable
{
    private static readonly ResiliencePipeline<int> Retries = new ResiliencePipelineBuilder<int>()
        .AddRetry(
            new RetryStrategyOptions<int>
            {
                MaxRetryAttempts = 3,
                Delay = TimeSpan.FromMilliseconds(500),
                BackoffType = DelayBackoffType.Exponential,
                ShouldHandle = new PredicateBuilder<int>().HandleResult(status => status is 0 or 408 or 429 or >= 500),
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
        foreach (Alert alert in onlySender is null ? [] : store.Alerts.Waiting())
        {
            int status = await Retries.ExecuteAsync(async stop => await PostAsync(address, alert, stop), cancellation);
            if (status is < 200 or > 299)
            {
                logger.Warned(
                    $"alert {alert.AlertId} was not sent, and will be tried again: "
                        + $"the webhook {(status == 0 ? "cannot be reached" : $"answers {status}")}."
                );
                return;
            }

            store.Alerts.MarkSent(alert.AlertId);
        }
    }

    public void Dispose() => client.Dispose();

    /// <returns>The status, or 0 for no answer. An exception's words are not used, since they may quote the address.</returns>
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
            return 0;
        }
    }
}
