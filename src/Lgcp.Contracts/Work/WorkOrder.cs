namespace Lgcp.Contracts;

/// <summary>What a <see cref="WorkOrder"/> asks for. The numbers are part of stored keys.</summary>
[Alias("lgcp.work-kind")]
[GenerateSerializer]
internal enum WorkKind
{
    Fit = 0,
    Replicate = 1,
    Split = 2,
}

/// <summary>A coordinator's request for one piece of work.</summary>
/// <param name="Study">The study whose share of the threads it uses.</param>
/// <param name="Run">The submission that is credited if it has to be computed.</param>
/// <param name="Dataset">The dataset's id; empty for an experiment.</param>
/// <param name="Kind">The type of the request.</param>
/// <param name="Request">The JSON of a fit request, a replicate or a split recipe.</param>
[Alias("lgcp.work-order")]
[GenerateSerializer]
[Immutable]
internal sealed record WorkOrder(
    [property: Id(0)] string Study,
    [property: Id(1)] Guid Run,
    [property: Id(2)] string Dataset,
    [property: Id(3)] WorkKind Kind,
    [property: Id(4)] byte[] Request);
