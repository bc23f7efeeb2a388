using Lgcp.Benchmarks.Support;
using Lgcp.Math.Models;
using Lgcp.Math.Results;
using Lgcp.Math.Simulation;
using Lgcp.Math.Studies;
using Lgcp.Math.Work;
using MathNet.Numerics.Statistics;

namespace Lgcp.Benchmarks.Statistics;

/// <summary>How often the bootstrap's bands hold the truth and its verdicts are right, on the paper's settings fitted at q = 2.</summary>
internal static class BandCoverage
{
    private const int Replicates = 100;

    public static async Task RunAsync(Bench bench)
    {
        await ReportAsync(Preset.Named("paper-q2"), CorrelationFamily.Gaussian, bench.Patterns(200));
        await ReportAsync(Preset.Named("paper-q0"), CorrelationFamily.Exponential, bench.Patterns(200));
    }

    private static async Task ReportAsync(Preset preset, CorrelationFamily family, int patterns)
    {
        var results = new StudyResult[patterns];
        StudyOptions options = new() { Range = Preset.Range, Q = [2], Correlation = [family], Bootstrap = Replicates };
        await Parallel.ForAsync(0, patterns, async (index, cancellation) => results[index] = await StudyPlan.RunAsync(
            new StudyRequest(StudyKind.Fit, options with { Seed = index }), new InlineRunner(new Workspace(preset.Simulate(1, index, cancellation)), cancellation)));

        Console.WriteLine($"{preset.Name}, {family}, {patterns} patterns, {Replicates} replicates each");
        foreach (bool cross in (bool[])[true, false])
        {
            double[] pointwise = [.. results.Select(result => Covered(preset.Model!, result, cross, band => (band.Lower, band.Upper)).Average(curve => curve.Average()))];
            double whole = results.Average(result => Covered(preset.Model!, result, cross, band => (band.SimultaneousLower, band.SimultaneousUpper)).Average(curve => curve.Min()));
            Console.WriteLine($"  {(cross ? "cross PCFs" : "PCFs")}: pointwise {pointwise.Mean():P1} ± {pointwise.StandardDeviation() / double.Sqrt(patterns):P1}, simultaneous {whole:P1}");
        }

        Console.WriteLine($"  patterns with any verdict: {results.Average(result => result.Associations!.Any(pair => pair.Verdict != Verdict.Undecided) ? 1.0 : 0):P1}");
        foreach (IGrouping<(int I, int J), Association> pair in results.SelectMany(result => result.Associations!).GroupBy(pair => Indices(pair.Types)))
        {
            double Share(Verdict verdict) => pair.Count(found => found.Verdict == verdict) / (double)patterns;
            double truth = preset.Model!.MeanLogPcf(pair.Key.I, pair.Key.J, Preset.Range);
            Console.WriteLine($"  {string.Join("-", pair.First().Types)}: true mean log g {truth:F3}, attract {Share(Verdict.Attract):P1}, avoid {Share(Verdict.Avoid):P1}");
        }
    }

    private static (int I, int J) Indices(IReadOnlyList<string> types) => (Preset.TypeNames.ToList().IndexOf(types[0]), Preset.TypeNames.ToList().IndexOf(types[1]));

    /// <summary>For each curve, 1 or 0 at each distance in [0.01, 0.1].</summary>
    private static IEnumerable<double[]> Covered(
        ModelParameters truth, StudyResult result, bool cross, Func<PcfBand, (IReadOnlyList<double> Lower, IReadOnlyList<double> Upper)> limits) =>
        from band in result.Uncertainty!.Bands
        let pair = Indices(band.Types)
        where pair.I != pair.J == cross
        select (
            from distance in result.Uncertainty.R.Index()
            where distance.Item > 0.00999
            let pcf = double.Exp(truth.LogPcf(pair.I, pair.J, distance.Item))
            select limits(band).Lower[distance.Index] <= pcf && pcf <= limits(band).Upper[distance.Index] ? 1.0 : 0).ToArray();
}
