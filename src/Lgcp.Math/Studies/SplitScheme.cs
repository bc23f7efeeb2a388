using System.Text.Json.Serialization;

namespace Lgcp.Math.Studies;

/// <summary>What is dealt into cross-validation folds.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<SplitScheme>))]
public enum SplitScheme
{
    /// <summary>The pairs of each type pair, as in the paper.</summary>
    [JsonStringEnumMemberName("pairs")]
    Pairs,

    /// <summary>The points of each type.</summary>
    [JsonStringEnumMemberName("points")]
    Points,

    /// <summary>Squares whose side is twice the range.</summary>
    [JsonStringEnumMemberName("blocks")]
    Blocks,
}
