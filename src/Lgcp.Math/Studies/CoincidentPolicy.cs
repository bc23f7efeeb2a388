using System.Text.Json.Serialization;

namespace Lgcp.Math.Studies;

/// <summary>What happens to pairs of points at the same place. The points themselves always stay.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<CoincidentPolicy>))]
public enum CoincidentPolicy
{
    /// <summary>Leave the pairs out of the likelihood.</summary>
    [JsonStringEnumMemberName("drop")]
    Drop,

    /// <summary>Include them, at distance zero.</summary>
    [JsonStringEnumMemberName("keep")]
    Keep,
}
