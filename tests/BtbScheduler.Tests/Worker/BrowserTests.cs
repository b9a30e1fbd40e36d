using System.Collections.Concurrent;
using BtbScheduler.Tests.Worker.Harness;
using PuppeteerSharp;

namespace BtbScheduler.Tests.Worker;

/// <summary>The pages in Chromium. BTB_SCREENSHOTS names a folder for a picture of each.</summary>
[Slow]
public sealed class BrowserTests(SiteCase site) : IClassFixture<SiteCase>, IAsyncLifetime
{
    private static readonly string Chromium = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "chromium"))
        .FirstOrDefault(File.Exists);

    private readonly ConcurrentQueue<string> requests = new(),
        complaints = new();
    private IBrowser browser;
    private IPage page;

    public async ValueTask InitializeAsync()
    {
        if (Chromium is null)
        {
            return;
        }

        // Chromium has no sandbox for root. It is given no name but the worker's, so that it calls nobody else.
        browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Chromium,
                Timeout = 120_000,
                Args =
                [
                    "--disable-component-update",
                    "--disable-quic",
                    "--no-proxy-server",
                    "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );
        page = await browser.NewPageAsync();
        page.Request += (_, sent) => requests.Enqueue(sent.Request.Url);
        page.Console += (_, said) => complaints.Enqueue(said.Message.Text);
    }

    [Theory]
    [InlineData(1100)]
    [InlineData(360)]
    public async Task EveryPage_FitsTheScreen_LoadsNothingElse_AndKeepsTextAsText(int width)
    {
        SkipIfNoBrowser();
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 740 });
        foreach ((string name, string path) in site.Pages)
        {
            Assert.True((await page.GoToAsync(site.Worker.Address + path)).Ok, name);
            if (Environment.GetEnvironmentVariable("BTB_SCREENSHOTS") is [_, ..] folder)
            {
                await page.ScreenshotAsync(
                    Path.Combine(folder, $"{name}-{width}.png"),
                    new ScreenshotOptions { FullPage = true }
                );
            }

            Assert.Equal((name, true), (name, await Ask<bool>("document.documentElement.scrollWidth <= innerWidth")));
            Assert.Equal(
                (name, 0),
                (
                    name,
                    await Ask<int>("document.querySelectorAll('img, script, [onerror], :not(label) > input').length")
                )
            );
            Assert.True(
                name is "list" or "herd" or "quality"
                    || (await Ask<string>("document.body.innerText")).Contains(SiteCase.Markup),
                name
            );
        }

        Assert.Equal(site.Pages.Count(), requests.Count(url => !url.StartsWith("data:", StringComparison.Ordinal)));
        Assert.Empty(complaints);
    }

    [Fact]
    public async Task Keyboard_LeadsFromLastNightToAHerd()
    {
        SkipIfNoBrowser();
        await page.GoToAsync(site.Worker.Address);

        await TabTo("List");
        await Enter();
        await TabTo("Next");
        await Enter();
        Assert.Contains("Herds 51 to ", await Ask<string>("document.querySelector('caption').innerText"));
        await TabTo("q");
        await page.Keyboard.TypeAsync("70/14/1");
        await Enter();
        await TabTo("70/014/0001");
        await Enter();

        Assert.Equal("Herd 70/014/0001", await page.GetTitleAsync());
        Assert.Contains("Probability of freedom", await Ask<string>("document.querySelector('svg').textContent"));
    }

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? default;

    private static void SkipIfNoBrowser() =>
        Assert.SkipWhen(Chromium is null, "There is no 'chromium' on the PATH to show the pages in.");

    private Task<T> Ask<T>(string expression) => page.EvaluateExpressionAsync<T>(expression);

    private Task Enter() => Task.WhenAll(page.WaitForNavigationAsync(), page.Keyboard.PressAsync("Enter"));

    private async Task TabTo(string name)
    {
        for (
            int presses = 0;
            await Ask<string>("document.activeElement.name || document.activeElement.innerText") != name;
            presses++
        )
        {
            Assert.True(presses < 100, $"Tab never reaches {name}.");
            await page.Keyboard.PressAsync("Tab");
        }

        Assert.Equal("solid", await Ask<string>("getComputedStyle(document.activeElement).outlineStyle"));
    }
}
