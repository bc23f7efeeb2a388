using System.Net;
using System.Net.Sockets;
using Lgcp.Math;

namespace Lgcp.Silo.Hosting;

/// <summary>The address on which a silo listens, and the one by which other silos know it.</summary>
internal sealed record SiloEndpoints(IPAddress Listen, IPAddress Advertised)
{
    public static async Task<SiloEndpoints> ResolveAsync(SiloSettings settings, CancellationToken cancellation)
    {
        var listen = IPAddress.Parse(settings.Listen);
        foreach ((string flag, int port) in settings.Ports)
        {
            CheckFree(new IPEndPoint(listen, port), flag);
        }

        if (settings.Advertise is null && !IsAny(listen))
        {
            return new(listen, listen);
        }

        string name = settings.Advertise ?? Dns.GetHostName();
        IPAddress[] found;
        try
        {
            found = await Dns.GetHostAddressesAsync(name, cancellation);
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException)
        {
            found = [];
        }

        // A single node has no peers, so any name will do for it.
        IPAddress? advertised = found.OrderBy(address => address.AddressFamily != listen.AddressFamily).ThenBy(IPAddress.IsLoopback).FirstOrDefault()
            ?? (settings is { Advertise: null, Db: null } ? IPAddress.Loopback : null);
        return new(listen, advertised ?? throw new BadInputException($"'{name}' is not an address at which other silos can reach this one. Give its IP address with --advertise."));
    }

    private static bool IsAny(IPAddress address) => address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);

    /// <summary>Found out before the silo enters the membership table, where it would displace the silo that has the port.</summary>
    private static void CheckFree(IPEndPoint endpoint, string flag)
    {
        try
        {
            using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(endpoint);
        }
        catch (SocketException fault)
        {
            throw new BadInputException($"Cannot listen on {endpoint}: {fault.Message}. Change {flag} or --listen.", fault);
        }
    }
}
