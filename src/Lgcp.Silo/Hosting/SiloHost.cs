namespace Lgcp.Silo.Hosting;

internal static class SiloHost
{
    /// <summary>Validates the settings (BadInputException), then serves until the token, SIGTERM or Ctrl-C asks it to drain.</summary>
    public static Task RunAsync(SiloSettings settings, CancellationToken cancellation) => throw new NotImplementedException();
}
