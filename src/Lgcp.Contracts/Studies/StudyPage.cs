namespace Lgcp.Contracts;

/// <summary>A part of the list of studies.</summary>
/// <param name="Studies">The studies of this page, newest first.</param>
/// <param name="Total">The number of studies on all pages.</param>
public sealed record StudyPage(IReadOnlyList<StudyStatus> Studies, int Total);
