using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using BtbScheduler.Tests.Worker.Harness;
using BtbScheduler.Worker;

namespace BtbScheduler.Tests.Worker;

public class AccessTests : WorkspaceTests
{
    private const string Token = "a-token-for-the-tests";

    [Theory]
    [InlineData("http://0.0.0.0:8642")]
    [InlineData("http://*:8642")]
    [InlineData("http://[::]:8642")]
    public void BeyondLoopback_NeedsAToken(string address)
    {
        Work.AssertRefused($"worker --check --rules similar --listen {address}", "other machines", "BTB_TOKEN");
        Work.Variables["BTB_TOKEN"] = Token;
        Assert.Contains(
            "unencrypted",
            Work.Run($"worker --check --rules similar --listen {address}").Succeeded().Error
        );
    }

    [Fact]
    public void Token_GuardsAllButTheProbes_AndIsNeverLogged()
    {
        using HostedWorker worker = Start(HostedWorker.AnyPort with { Token = Token });
        string basic = Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{Token}"));

        Assert.All(["/", "/list", "/runs", "/api/plans", "/openapi.json", "/metrics"], path =>
        {
            Assert.Equal(HttpStatusCode.Unauthorized, worker.Get($"{path}?token={Token}").Status);
            Assert.Equal(HttpStatusCode.Unauthorized, With("Bearer", Token + "x"));
            Assert.Equal(HttpStatusCode.Unauthorized, With("Basic", Token));
            Assert.Equal((HttpStatusCode.OK, HttpStatusCode.OK), (With("Bearer", Token), With("Basic", basic)));

            HttpStatusCode With(string scheme, string value) =>
                worker
                    .Get(path, request => request.Headers.Authorization = new AuthenticationHeaderValue(scheme, value))
                    .Status;
        });
        Assert.Equal(
            (HttpStatusCode.OK, HttpStatusCode.OK),
            (worker.Get("/healthz").Status, worker.Get("/readyz").Status)
        );
        Assert.DoesNotContain(Token, worker.Log);
    }

    [Fact]
    public void OtherHostsAndMethods_AreRefused()
    {
        using HostedWorker worker = Start(HostedWorker.AnyPort with { Hosts = ["btb.example"] });

        Assert.Equal(
            [200, 200, 400, 400],
            ((string[])["localhost", "BTB.example:443", "other.example", "localhost.other.example"]).Select(host =>
                (int)worker.Get("/", request => request.Headers.Host = host).Status
            )
        );
        Assert.Equal(
            HttpStatusCode.MethodNotAllowed,
            worker.Get("/api/list", request => request.Method = HttpMethod.Post).Status
        );
        Assert.Equal((HttpStatusCode.OK, ""), worker.Get("/", request => request.Method = HttpMethod.Head));
    }

    [Fact]
    public async Task Https_ServesWithTheCertificateGiven()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using X509Certificate2 certificate = new CertificateRequest(
            "CN=localhost",
            key,
            HashAlgorithmName.SHA256
        ).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        string file = Work.Write("site.pem", $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        using HostedWorker worker = Start(
            new WebOptions { Listen = new Uri("https://127.0.0.1:0"), CertificateFile = file }
        );
        using var client = new HttpClient(
            new HttpClientHandler
            {
                UseProxy = false,
                ServerCertificateCustomValidationCallback = (_, shown, _, _) =>
                    shown.Thumbprint == certificate.Thumbprint,
            }
        );

        Assert.Equal(
            "ok\n",
            await client.GetStringAsync($"{worker.Address}/healthz", TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public void AddressThatIsTaken_IsRefused()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        Work.AssertRefused(
            $"worker --rules similar --listen http://{other.LocalEndpoint}",
            "cannot be used",
            "Choose another"
        );
    }

    [Fact]
    public void StoreThatHasGone_IsNotReady()
    {
        using HostedWorker worker = Start(HostedWorker.AnyPort);
        Work.Execute("ALTER TABLE runs RENAME TO lost");
        Assert.Equal(
            (HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable),
            (worker.Get("/healthz").Status, worker.Get("/readyz").Status)
        );
    }

    private HostedWorker Start(WebOptions web) => new(Work, HostedWorker.Options(Work) with { Web = web });
}
