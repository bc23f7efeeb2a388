using System.Text.Json.Serialization;

namespace Lgcp.Contracts;

/// <summary>Where a study is in its life.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<StudyState>))]
[Alias("lgcp.state")]
[GenerateSerializer]
public enum StudyState
{
    /// <summary>Accepted and stored, and no silo is working on it.</summary>
    [JsonStringEnumMemberName("queued")]
    Queued = 0,

    /// <summary>Its fits are being computed.</summary>
    [JsonStringEnumMemberName("running")]
    Running = 1,

    /// <summary>Its result can be fetched.</summary>
    [JsonStringEnumMemberName("completed")]
    Completed = 2,

    /// <summary>It ended with an error, and can be submitted again.</summary>
    [JsonStringEnumMemberName("failed")]
    Failed = 3,

    /// <summary>It was stopped on request, and resumes if it is submitted again.</summary>
    [JsonStringEnumMemberName("cancelled")]
    Cancelled = 4,
}
