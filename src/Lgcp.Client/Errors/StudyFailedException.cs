using Lgcp.Contracts;

namespace Lgcp.Client;

/// <summary>A result was asked of a study that failed for a reason other than bad input.</summary>
/// <param name="status">The study's status, which holds the cause.</param>
public sealed class StudyFailedException(StudyStatus status) : Exception($"Study {status.Id} failed: {status.Error}")
{
    /// <summary>The study's status.</summary>
    public StudyStatus Status => status;
}
