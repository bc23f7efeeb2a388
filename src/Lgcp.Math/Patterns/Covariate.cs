namespace Lgcp.Math.Patterns;

/// <summary>One numeric term of the first-order regression.</summary>
/// <param name="Name">The name that results show.</param>
/// <param name="Values">The value at each point.</param>
public sealed record Covariate(string Name, IReadOnlyList<double> Values)
{
    /// <summary>The values between the points, where they are known.</summary>
    internal Raster? Grid { get; init; }
}
