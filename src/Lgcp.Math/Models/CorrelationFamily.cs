using System.Text.Json.Serialization;

namespace Lgcp.Math.Models;

/// <summary>The correlation c(t) of a latent field at t scales' distance.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<CorrelationFamily>))]
public enum CorrelationFamily
{
    /// <summary>exp(−t), as in the paper's fits.</summary>
    [JsonStringEnumMemberName("exponential")]
    Exponential,

    /// <summary>exp(−t²).</summary>
    [JsonStringEnumMemberName("gaussian")]
    Gaussian,

    /// <summary>(1 + √3 t) exp(−√3 t).</summary>
    [JsonStringEnumMemberName("matern32")]
    Matern32,

    /// <summary>(1 + √5 t + 5t²/3) exp(−√5 t).</summary>
    [JsonStringEnumMemberName("matern52")]
    Matern52,
}
