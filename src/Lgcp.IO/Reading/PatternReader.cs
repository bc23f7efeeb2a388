using Lgcp.Math;
using Lgcp.Math.Patterns;
using Lgcp.Math.Results;

namespace Lgcp.IO.Reading;

/// <summary>A pattern and how it was read.</summary>
internal sealed record LoadedPattern(PointPattern Pattern, DataSource Source, IReadOnlyList<string> Warnings);

/// <summary>The one reader of users' files.</summary>
internal static class PatternReader
{
    /// <summary>Reads a stream, which need not be seekable; <paramref name="name"/> appears in messages.</summary>
    public static LoadedPattern Read(Stream input, string name, ReadOptions options, Limits limits, CancellationToken cancellation) =>
        throw new NotImplementedException();
}
