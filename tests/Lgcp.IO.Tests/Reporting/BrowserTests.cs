using System.Collections.Concurrent;
using Lgcp.IO.Writing;
using PuppeteerSharp;

namespace Lgcp.IO.Tests.Reporting;

public sealed class BrowserTests
{
    private const string Figures = "[...document.querySelectorAll('figure')].filter(f => f.querySelector('svg path') && f.querySelector('svg').getBoundingClientRect().height > 60).map(f => f.id)";

    // Upright labels only: the box around a slanted one overlaps its neighbours' though the letters do not.
    private const string Collisions = """
        [...document.querySelectorAll('svg.lgcp-plot')].flatMap(svg => {
          const frame = svg.getBoundingClientRect();
          const labels = [...svg.querySelectorAll('text:not([transform])')].filter(t => t.textContent).map(t => [t.textContent, t.getBoundingClientRect()]);
          const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
          return labels.filter(([, a], i) => a.left < frame.left - 1 || a.right > frame.right + 1 || labels.slice(0, i).some(([, b]) => overlap(a, b)))
            .map(([text]) => svg.closest('figure').id + ': ' + text);
        })
        """;

    private static readonly string[] Plots = ["map", "map-types", "cv-q", "cv-lambda", "lambda-path", "cross-correlations", "mean-log-g", "pcf", "cross-pcf", "variance"];

    [Theory]
    [InlineData(4, 1)]
    [InlineData(45, 5)]
    public async Task The_report_shows_every_plot_legibly_without_errors_or_requests(int typeCount, int samples)
    {
        using TemporaryFolder folder = new();
        string[] types = [.. Results.AwkwardNames, .. Enumerable.Range(4, typeCount - 4).Select(i => $"CD{i}(+) marginal zone macrophages")];
        ResultFolder.Write(folder.Root, Results.Study(types), Results.Pattern(types, 3000, samples));
        string address = new Uri(folder["report.html"]).AbsoluteUri;

        await using IBrowser browser = await LaunchAsync();
        await using IPage page = await browser.NewPageAsync();
        ConcurrentBag<string> requests = [], errors = [];
        page.Request += (_, e) => requests.Add(e.Request.Url);
        page.PageError += (_, e) => errors.Add(e.Message);
        page.Console += (_, e) => errors.Add(e.Message.Text);
        await page.GoToAsync(address, timeout: 120_000);

        Assert.Equal(Plots.Select(name => $"plot-{name}"), await page.EvaluateExpressionAsync<string[]>(Figures));
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>(Collisions));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('b, i, script').length"));
        string[] cells = await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('td')].map(cell => cell.textContent)");
        string[] labels = await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('#plot-cross-correlations text')].map(label => label.textContent)");
        Assert.Subset(cells.ToHashSet(), types.ToHashSet());
        Assert.Subset(labels.ToHashSet(), types[..3].ToHashSet());
        Assert.Empty(errors);
        Assert.Equal([address], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
    }

    private static Task<IBrowser> LaunchAsync()
    {
        string[] names = ["chromium", "chromium-browser", "google-chrome"];
        string? program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).SelectMany(folder => names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (program is null)
        {
            Prerequisite.Missing("Chromium is not on the PATH.");
        }

        // Chromium refuses to start as root with its sandbox on.
        string[] flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
        return Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = program,
            Headless = true,
            Timeout = 120_000,
            Args = Environment.IsPrivilegedProcess ? [.. flags, "--no-sandbox"] : flags,
        });
    }
}
