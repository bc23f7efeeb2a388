namespace Lgcp.Contracts;

/// <summary>An immutable pattern, keyed by the hash of its content.</summary>
[Alias("lgcp.dataset-grain")]
internal interface IDatasetGrain : IGrainWithStringKey
{
    /// <summary>Starts or resumes an upload, unless its size is over a limit.</summary>
    [Alias("begin")]
    Task<UploadProgress> BeginAsync(Blob content, int points, int types, int covariates);

    /// <summary>Stores the next chunk. Any other is ignored, so that a repeated call is harmless.</summary>
    [Alias("put")]
    Task<UploadProgress> PutAsync(int index, [Immutable] byte[] chunk);

    /// <summary>Null unless the whole dataset is stored.</summary>
    [Alias("describe")]
    Task<Blob?> DescribeAsync();

    [Alias("read")]
    Task<byte[]?> ReadAsync(string chunk);

    /// <summary>Deletes the dataset, unless a study uses it.</summary>
    [Alias("release")]
    Task ReleaseAsync();
}

/// <summary>How many chunks are stored, or why no more will be.</summary>
[Alias("lgcp.upload-progress")]
[GenerateSerializer]
[Immutable]
internal sealed record UploadProgress([property: Id(0)] int Stored, [property: Id(1)] string? Refusal = null);
