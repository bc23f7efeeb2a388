using Lgcp.Math.Patterns;
using Lgcp.Math.Results;
using Lgcp.Math.Work;

namespace Lgcp.Math.Studies;

/// <summary>Turns a request into work and the work's results into a document. Running it again asks for the same work.</summary>
internal static class StudyPlan
{
    /// <summary>The quick checks of options and limits, made before a request is accepted.</summary>
    public static void Check(StudyRequest request, PointPattern? pattern, Limits limits) => throw new NotImplementedException();

    /// <summary>The document, without its <c>run</c>.</summary>
    public static Task<StudyResult> RunAsync(StudyRequest request, IWorkRunner runner) => throw new NotImplementedException();
}
