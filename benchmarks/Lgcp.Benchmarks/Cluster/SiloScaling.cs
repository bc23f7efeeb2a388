using Lgcp.Benchmarks.Support;
using Lgcp.Cluster.Tests.Processes;
using Lgcp.Math.Patterns;
using Lgcp.Math.Studies;

namespace Lgcp.Benchmarks.Cluster;

/// <summary>Two one-thread silos against one, on the crime study's full grid.</summary>
internal static class SiloScaling
{
    public static async Task RunAsync(Bench bench)
    {
        PointPattern pattern = Bench.Read(bench.Data("dc-crime.csv"), new() { Covariates = Bench.CrimeCovariates });
        StudyOptions study = new() { Range = 1000, Q = [0, 1, 2, 3, 4, 5], Lambda = [10, 5, 2.5, 1, 0.25, 0], FullGrid = true }, warmUp = study with { Range = 300 };

        await using PostgresServer server = await PostgresServer.CreateAsync();
        StudyCost one = await BenchCluster.MeasureAsync(server, 1, pattern, warmUp, study);
        Console.WriteLine($"1 silo:  {one}");
        StudyCost two = await BenchCluster.MeasureAsync(server, 2, pattern, warmUp, study);
        Console.WriteLine($"2 silos: {two}; fits by silo {string.Join(" and ", two.Run.FitsBySilo.Values)}");
        Console.WriteLine($"2 silos are {one.Seconds / two.Seconds:F2} times as fast as 1 (target: at least 1.7).");
    }
}
