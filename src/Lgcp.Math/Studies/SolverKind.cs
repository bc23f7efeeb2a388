using System.Text.Json.Serialization;

namespace Lgcp.Math.Studies;

/// <summary>How the likelihood is optimised.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<SolverKind>))]
public enum SolverKind
{
    /// <summary>Damped Newton steps from many starts, run to convergence.</summary>
    [JsonStringEnumMemberName("default")]
    Default,

    /// <summary>The paper's cyclic block descent from one random start.</summary>
    [JsonStringEnumMemberName("paper")]
    Paper,
}
