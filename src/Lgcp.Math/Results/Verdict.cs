using System.Text.Json.Serialization;

namespace Lgcp.Math.Results;

/// <summary>What the data show about a pair of types, relative to the shared background.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Verdict>))]
public enum Verdict
{
    /// <summary>Neither sign is established.</summary>
    [JsonStringEnumMemberName("undecided")]
    Undecided,

    /// <summary>The types occur together.</summary>
    [JsonStringEnumMemberName("attract")]
    Attract,

    /// <summary>The types occur apart.</summary>
    [JsonStringEnumMemberName("avoid")]
    Avoid,
}
