using Lgcp.Cluster.Tests.Processes;
using Lgcp.Grains;
using Lgcp.Grains.Scheduling;
using static Lgcp.Cluster.Tests.Support.Samples;

namespace Lgcp.Cluster.Tests.Embedded;

public sealed class ComputePoolTests
{
    [Fact]
    public async Task A_held_answer_does_not_wait_for_the_long_work_behind_it()
    {
        using ComputePool pool = new(new NodeOptions { Threads = 1 });
        using ManualResetEventSlim queued = new(), finished = new();
        Task<int> After(ManualResetEventSlim gate, int value) => pool.RunAsync("study", cancellation =>
        {
            gate.Wait(cancellation);
            return value;
        });

        Task<int> first = After(queued, 7);
        Task<int>[] rest = [.. Enumerable.Range(0, 4).Select(value => After(finished, value))];
        queued.Set();

        Assert.Equal(7, await first.WaitAsync(Wait.Limit, Token));
        Assert.DoesNotContain(rest, work => work.IsCompleted);
        finished.Set();
        Assert.Equal(Enumerable.Range(0, 4), await Task.WhenAll(rest).WaitAsync(Wait.Limit, Token));
    }
}
