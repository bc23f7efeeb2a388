using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Lgcp.Math.Results;

/// <summary>The JSON form of results, options and requests: camelCase, without null members, and never NaN.</summary>
internal static class ResultJson
{
    // Not source-generated: generated code resets the defaults of init-only members that a document leaves out.
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        RespectNullableAnnotations = true,
    };
}
