namespace Lgcp.Math.Results;

/// <summary>The verdict on a pair of types, adjusted for the number of pairs of types.</summary>
public sealed record Association
{
    /// <summary>The two types.</summary>
    public IReadOnlyList<string> Types { get; init; } = [];

    /// <summary>What the data show.</summary>
    public Verdict Verdict { get; init; }

    /// <summary>The mean of log g over distances up to the range.</summary>
    public double MeanLogPcf { get; init; }

    /// <summary>The lower end of its simultaneous interval.</summary>
    public double Lower { get; init; }

    /// <summary>The upper end of its simultaneous interval.</summary>
    public double Upper { get; init; }
}
