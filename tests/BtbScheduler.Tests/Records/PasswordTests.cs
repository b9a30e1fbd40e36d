using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace BtbScheduler.Tests.Records;

public sealed class PasswordTests : WorkspaceTests
{
    [Theory]
    [InlineData("Host=127.0.0.1;Port=PORT;Password=s3cret", "cannot be reached")]
    [InlineData("postgresql://btb:s3cret@127.0.0.1:PORT/btb", "cannot be reached")]
    [InlineData("postgres://127.0.0.1:PORT/btb?password=s3cret", "cannot be reached")]
    [InlineData("postgresql://btb:s3cret/x@127.0.0.1:PORT/btb", "cannot be read")]
    [InlineData("Host=127.0.0.1;Port=PORT;Password=x;s3cret", "cannot be read")]
    [InlineData("Host=127.0.0.1;Port=PORT;Pasword=s3cret", "cannot be read")]
    [InlineData("host=127.0.0.1 port=PORT password=s3cret", "cannot be read")]
    public void Password_IsInNoMessage(string store, string expected)
    {
        // Bound and not listening, the port is ours and refuses all.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        store = store.Replace("PORT", $"{((IPEndPoint)closed.LocalEndPoint).Port}");
        Work.Write("btb.yaml", $"db: \"{store}\"\nplans: [{{rules: similar}}]");

        Assert.Contains(expected, Work.RunBare("runs", "--db", store).Error);
        string[][] lines =
        [
            ["runs", "--db", store],
            ["runs", store],
            ["runs", $"--bd={store}"],
            ["backup", store],
            ["copy", store, "~/x.db"],
            ["worker", "--once", "--settings", "~/btb.yaml"],
        ];
        Assert.All(lines, line => Assert.DoesNotContain("s3cret", Work.RunBare(line).Error));
    }

    [Fact]
    public void WrongPassword_IsRefusedWithoutBeingShown()
    {
        Postgres.SkipIfNone();
        Outcome outcome = Work.RunBare("runs", "--db", $"{Work.Database};Password=s3cret");
        Assert.Equal(2, outcome.Code);
        Assert.Contains("Check the database, user and password", outcome.Error);
        Assert.DoesNotContain("s3cret", outcome.Error);
    }

    [Fact]
    public void Help_DoesNotShowTheVariable()
    {
        using var help = Process.Start(
            new ProcessStartInfo("dotnet", [Workspace.Command, "runs", "--help"])
            {
                RedirectStandardOutput = true,
                Environment = { ["BTB_DB"] = "Host=127.0.0.1;Password=s3cret" },
            }
        );
        Assert.Matches(@"BTB_DB[^\[]*\[default:\s+btb.db\]", help.StandardOutput.ReadToEnd());
    }
}
