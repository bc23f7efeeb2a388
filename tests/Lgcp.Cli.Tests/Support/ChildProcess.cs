using System.Diagnostics;

namespace Lgcp.Cli.Tests.Support;

/// <summary>A process that a test started.</summary>
internal sealed class ChildProcess(Process process) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Task<string> _output = ReadAsync(process.StandardOutput), _error = ReadAsync(process.StandardError);

    /// <summary>Gives it this standard input, and waits for its end.</summary>
    public async Task<Outcome> FinishAsync(string input = "")
    {
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        return await WaitAsync();
    }

    public async Task<Outcome> SignalAsync(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        await kill.WaitForExitAsync(TestContext.Current.CancellationToken);
        return await WaitAsync();
    }

    /// <summary>Waits for a condition, and fails if the process ends first.</summary>
    public async Task UntilAsync(Func<Task<bool>> condition)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(25, TestContext.Current.CancellationToken))
        {
            Assert.True(clock.Elapsed < Patience, "The condition was not met in time.");
            if (process.HasExited)
            {
                Assert.Fail($"The process ended first: {await WaitAsync()}");
            }
        }
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    // Reading a pipe blocks a thread, and the pool has few.
    private static Task<string> ReadAsync(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task<Outcome> WaitAsync()
    {
        await process.WaitForExitAsync(TestContext.Current.CancellationToken).WaitAsync(Patience);
        return new Outcome(process.ExitCode, await _output, await _error);
    }
}
