using Lgcp.Client;

namespace Lgcp.Silo.Hosting;

#pragma warning disable CA1822
internal sealed class EmbeddedSilo : IAsyncDisposable
{
    public LgcpClient Client => throw new NotImplementedException();

    public static Task<EmbeddedSilo> StartAsync(EmbeddedSettings settings, CancellationToken cancellation) => throw new NotImplementedException();

    public ValueTask DisposeAsync() => throw new NotImplementedException();
}
