using Lgcp.Math.Patterns;
using Lgcp.Math.Results;

namespace Lgcp.IO.Writing;

/// <summary>Writes a result's document, tables, plots and report. Each file appears whole or not at all.</summary>
internal static class ResultFolder
{
    /// <summary>Gives the names of the files written.</summary>
    public static IReadOnlyList<string> Write(string folder, StudyResult result, PointPattern? pattern) => throw new NotImplementedException();
}
