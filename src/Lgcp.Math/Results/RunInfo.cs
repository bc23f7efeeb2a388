using Lgcp.Math.Studies;

namespace Lgcp.Math.Results;

/// <summary>The only part of a result that may differ between two runs with one seed.</summary>
public sealed record RunInfo
{
    /// <summary>The study's id.</summary>
    public string Id { get; init; } = "";

    /// <summary>The time from submission to result.</summary>
    public double Seconds { get; init; }

    /// <summary>The fits and replicates that this run computed.</summary>
    public int FitsComputed { get; init; }

    /// <summary>Those that it found in the store.</summary>
    public int FitsReused { get; init; }

    /// <summary>How many each silo computed.</summary>
    public IReadOnlyDictionary<string, int> FitsBySilo { get; init; } = new Dictionary<string, int>();

    /// <summary>The version of the program.</summary>
    public string Version { get; init; } = "";

    /// <summary>The settings.</summary>
    public StudyOptions? Options { get; init; }

    /// <summary>The command line that reproduces the result.</summary>
    public string? Command { get; init; }
}
