using Lgcp.Contracts;
using Lgcp.Math.Patterns;
using Lgcp.Math.Results;
using Lgcp.Math.Studies;

namespace Lgcp.Client;

#pragma warning disable CS1591, CA1822
public sealed class LgcpClient : IAsyncDisposable
{
    internal LgcpClient(IGrainFactory grains) => _ = grains;

    public static Task<LgcpClient> ConnectAsync(LgcpClientOptions options, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public Task<string> UploadAsync(PointPattern pattern, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public Task<string> SubmitAsync(string datasetId, StudyOptions options, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>Each change of status; the last is finished (completed, failed or cancelled).</summary>
    public IAsyncEnumerable<StudyStatus> WatchAsync(string studyId, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>Like every call that takes a study's id, throws StudyNotFoundException.</summary>
    public Task<StudyStatus> GetStatusAsync(string studyId, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>Does not wait. Throws StudyNotFinishedException, StudyFailedException, or BadInputException when that is why the study failed.</summary>
    public Task<StudyResult> GetResultAsync(string studyId, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public Task<StudyPage> ListAsync(int offset = 0, int limit = 100, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    /// <summary>The status afterwards; a finished study stays as it is.</summary>
    public Task<StudyStatus> CancelAsync(string studyId, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public Task DeleteAsync(string studyId, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public ValueTask DisposeAsync() => throw new NotImplementedException();

    internal Task<string> SubmitAsync(string? datasetId, StudyRequest request, string? command, CancellationToken cancellationToken) => throw new NotImplementedException();

    internal Task<PointPattern?> DownloadPatternAsync(string studyId, CancellationToken cancellationToken) => throw new NotImplementedException();
}
