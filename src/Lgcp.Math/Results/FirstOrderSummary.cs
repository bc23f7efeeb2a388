namespace Lgcp.Math.Results;

/// <summary>The multinomial regression of type on the covariates. Rows follow the types.</summary>
public sealed record FirstOrderSummary
{
    /// <summary>The type whose coefficients are zero.</summary>
    public string Baseline { get; init; } = "";

    /// <summary>The intercept, then the covariates.</summary>
    public IReadOnlyList<string> Terms { get; init; } = [];

    /// <summary>β. With intercepts for each sample, the intercept here is the pooled one that gives each type its count.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Beta { get; init; } = [];

    /// <summary>One row a sample, when each has its own; null where a type is absent.</summary>
    public IReadOnlyList<IReadOnlyList<double?>>? SampleIntercepts { get; init; }
}
