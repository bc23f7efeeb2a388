using Lgcp.Silo.Hosting;
using Microsoft.AspNetCore.Builder;

namespace Lgcp.Silo.Http;

/// <summary>The HTTP API of a silo. The host has already bound Kestrel to the HTTP port, with HTTPS if it is set.</summary>
internal static class HttpApi
{
    public static void Add(WebApplicationBuilder builder, SiloSettings settings)
    {
    }

    public static void Map(WebApplication app)
    {
    }
}
