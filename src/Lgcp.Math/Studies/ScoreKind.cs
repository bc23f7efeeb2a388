using System.Text.Json.Serialization;

namespace Lgcp.Math.Studies;

/// <summary>How a held-out fold is scored. Lower is better.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ScoreKind>))]
public enum ScoreKind
{
    /// <summary>The negative log-likelihood of its cross-type pairs, as in the paper.</summary>
    [JsonStringEnumMemberName("cross")]
    Cross,

    /// <summary>The negative log-likelihood of all its pairs.</summary>
    [JsonStringEnumMemberName("all")]
    All,

    /// <summary>That of its cross-type pairs, given that their types differ.</summary>
    [JsonStringEnumMemberName("cross-conditional")]
    CrossConditional,
}
