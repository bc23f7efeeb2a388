using System.Text.Json.Serialization;

namespace Lgcp.Math.Studies;

/// <summary>Which number of shared fields is refitted on all pairs.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<SelectionRule>))]
public enum SelectionRule
{
    /// <summary>The one with the lowest mean score.</summary>
    [JsonStringEnumMemberName("min")]
    Minimum,

    /// <summary>The smallest within one standard error of the lowest mean.</summary>
    [JsonStringEnumMemberName("1se")]
    OneStandardError,

    /// <summary>The first that a calibrated test does not reject.</summary>
    [JsonStringEnumMemberName("test")]
    Test,
}
