namespace Lgcp.Client;

/// <summary>No study has this id: it was never submitted here, or it was deleted.</summary>
/// <param name="studyId">The id that was asked for.</param>
public sealed class StudyNotFoundException(string studyId)
    : Exception($"There is no study '{studyId}'. List the studies to see their ids.")
{
    /// <summary>The id that was asked for.</summary>
    public string StudyId => studyId;
}
