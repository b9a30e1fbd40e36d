using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using BtbScheduler.Tests.Worker.Harness;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace BtbScheduler.Tests.Worker;

public sealed class AlertTests : WorkspaceTests, IAsyncLifetime
{
    private const string Once = "worker --once --inbox ~/in --outbox ~/out --iterations 12 --settle 0 --year 2009";

    private readonly ConcurrentQueue<JsonElement> received = new();
    private readonly ConcurrentQueue<int> refusals = new();
    private WebApplication hook;

    private string Address => $"{hook.Urls.Single()}/s3cret";

    public async ValueTask InitializeAsync()
    {
        Work.Run("import", Workspace.Case("model/herd_years.csv")).Succeeded();
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0));
        hook = builder.Build();
        hook.Run(async context =>
        {
            if (refusals.TryDequeue(out int status))
            {
                context.Response.StatusCode = status;
                return;
            }

            received.Enqueue(await JsonSerializer.DeserializeAsync<JsonElement>(context.Request.Body));
        });
        await hook.StartAsync();
        Work.Variables["BTB_WEBHOOK"] = Address;
    }

    [Fact]
    public void GoodNight_RaisesNothing()
    {
        Work.Run($"{Once} --rules similar --targets verdict=similar").Succeeded();
        Assert.Empty(received);
    }

    [Fact]
    public void MissedTarget_FailedRun_AndStaleData_GoToTheLogAndTheWebhook()
    {
        Work.Write("r.yaml", "name: short\nlook_back: 1 year\nintervals: [{every: 1 year}]");
        Work.Clock.Advance(TimeSpan.FromDays(15));

        Outcome outcome = Work.Run(
            $"{Once.Replace("2009", "2011")} --rules slaughterhouse-only ~/r.yaml --targets verdict=similar"
        );

        Assert.Equal(["stale_data", "missed_target", "failed_run"], Kinds());
        Assert.All(received, alert => Assert.Contains(alert.GetProperty("text").GetString(), outcome.Error));
        Assert.Contains("for 15 days", outcome.Error);
    }

    [Fact]
    public void BusyWebhook_IsTriedAgain()
    {
        Array.ForEach([503, 429], refusals.Enqueue);
        Assert.Equal(3, Work.Run($"{Once} --rules slaughterhouse-only --targets verdict=similar").Code);
        Assert.Equal(["missed_target"], Kinds());
    }

    [Fact]
    public void AlertThatCouldNotBeSent_GoesOnceTheWorkerIsBack()
    {
        refusals.Enqueue(404);
        string log = Work.Run($"{Once} --rules slaughterhouse-only --targets verdict=similar").Error;
        Assert.Contains("will be tried again: the webhook answers 404", log);
        Assert.DoesNotContain("s3cret", log);
        Assert.Empty(received);

        using var worker = new HostedWorker(Work, HostedWorker.Options(Work) with { Webhook = new Uri(Address) });
        worker.Until(() => Work.Rows("SELECT 1 FROM alerts WHERE is_waiting = 1") is []);
        Assert.Equal(["missed_target"], Kinds());
    }

    public async ValueTask DisposeAsync()
    {
        await hook.DisposeAsync();
        Dispose();
    }

    private string[] Kinds() => [.. received.Select(alert => alert.GetProperty("kind").GetString())];
}
