using Lgcp.Benchmarks.Support;
using Lgcp.Math.Patterns;
using Lgcp.Math.Studies;
using Lgcp.Math.Work;

namespace Lgcp.Benchmarks.Speed;

/// <summary>The crime study on the full grid, as a user runs it, and the same plan without Orleans or a store.</summary>
internal static class CrimeStudy
{
    public static async Task RunAsync(Bench bench)
    {
        string data = bench.Data("dc-crime.csv"), common = $"--covariates {string.Join(',', Bench.CrimeCovariates)} --range 1000 --q 0..5";
        string flags = $"{common} --full-grid --lambda 10,5,2.5,1,0.25,0";
        PointPattern pattern = Bench.Read(data, new() { Covariates = Bench.CrimeCovariates });
        double yardstick = Yardstick.Seconds(pattern, 1000);
        Console.WriteLine($"yardstick {1e3 * yardstick:F1} ms");
        async Task<ToolRun> MeasureAsync(string label, string arguments)
        {
            ToolRun run = await ToolRun.MeasureAsync(bench, "study", data, arguments);
            Console.WriteLine($"{label}: {run}; {run.CpuSeconds / run.Result.Run!.FitsComputed / yardstick:F3} yardsticks a fit");
            return run;
        }

        ToolRun one = await MeasureAsync("1 thread", $"{flags} --threads 1"), two = await MeasureAsync("2 threads (target: 0.4 a fit)", $"{flags} --threads 2");
        Console.WriteLine($"2 threads are {one.Seconds / two.Seconds:F2} times as fast as 1; from submission to result, {one.Result.Run!.Seconds / two.Result.Run!.Seconds:F2} (target: 1.8)");

        StudyRequest request = new(StudyKind.Study, one.Result.Run.Options!);
        double inline = Yardstick.LeastCpu(1, () => StudyPlan.RunAsync(request, new InlineRunner(new Workspace(pattern), CancellationToken.None)).GetAwaiter().GetResult());
        Console.WriteLine(
            $"without Orleans and storage: {inline:F1} s of CPU; they add {1 - (inline / one.Result.Run.Seconds):P0} of the study's time on 1 thread (target: 10%), "
            + $"and with start-up, files and compilation {1 - (inline / one.CpuSeconds):P0} of the process's CPU");
        await MeasureAsync("--solver paper", $"{flags} --solver paper");
        await MeasureAsync("two steps, the paper's 13 λ", $"{common} --lambda 100,80,60,50,40,30,20,10,5,2.5,1,0.25,0");
    }
}
