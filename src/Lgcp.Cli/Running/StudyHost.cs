using Lgcp.Cli.Output;
using Lgcp.Client;
using Lgcp.Contracts;
using Lgcp.Math.Results;
using Lgcp.Silo.Hosting;

namespace Lgcp.Cli.Running;

/// <summary>Where studies run: a silo inside this process, or a cluster. Either is reached through <see cref="Client"/>.</summary>
internal sealed class StudyHost(LgcpClient client, IAsyncDisposable owner) : IAsyncDisposable
{
    public LgcpClient Client => client;

    public bool IsEmbedded => owner is EmbeddedSilo;

    /// <summary>Shows a study's progress until it ends, and gives its result.</summary>
    public async Task<StudyResult> FollowAsync(string id, CancellationToken cancellation)
    {
        try
        {
            IAsyncEnumerable<StudyStatus> statuses = client.WatchAsync(id, cancellation);
            await (Terminal.IsInteractive ? ProgressBar.ShowAsync(statuses) : ProgressLog.WriteAsync(statuses));
            return await client.GetResultAsync(id, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            throw new InterruptedException(IsEmbedded
                ? "The finished fits are stored, and the same command resumes from them."
                : $"Study {id} carries on in the cluster: collect it with 'lgcp results', or stop it with 'lgcp cancel'.");
        }
    }

    public ValueTask DisposeAsync() => owner.DisposeAsync();
}
