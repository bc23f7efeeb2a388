using System.Text.Json.Serialization;

namespace Lgcp.Math.Work;

/// <summary>
/// One simulation or resample, reduced to numbers. Its JSON holds everything that decides those numbers, so it
/// serves as its key; each kind is listed here under a name that never changes.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Assessment.EnvelopeReplicate), "envelope")]
[JsonDerivedType(typeof(Experiments.ExperimentReplicate), "experiment")]
[JsonDerivedType(typeof(Uncertainty.BootstrapReplicate), "bootstrap")]
[JsonDerivedType(typeof(Uncertainty.RankTest), "rank")]
internal abstract record Replicate
{
    public abstract double[] Compute(Workspace workspace, CancellationToken cancellation);
}
