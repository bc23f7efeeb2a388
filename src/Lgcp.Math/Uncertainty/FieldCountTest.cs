using Lgcp.Math.Assessment;
using Lgcp.Math.Models;
using Lgcp.Math.Results;
using Lgcp.Math.Studies;
using Lgcp.Math.Work;

namespace Lgcp.Math.Uncertainty;

/// <summary>
/// Chooses q by likelihood-ratio tests of each value against the next, at the 5% level. Pairs are not independent, so the
/// ratio has no χ² law; it is compared with its values on patterns simulated from the smaller model.
/// </summary>
internal sealed class FieldCountTest(Analysis analysis, ModelGrid grid)
{
    public const int DefaultSimulations = 39, LeastSimulations = 19;

    private const double Level = 0.05;
    private const int FirstBatch = 8;

    /// <summary>The first q that is not rejected, or the largest, with the tests made on the way.</summary>
    public async Task<(int Q, FieldTest[] Tests)> RunAsync(CorrelationFamily family, int[] fieldCounts)
    {
        List<FieldTest> tests = [];
        foreach ((int smaller, int larger) in fieldCounts.Zip(fieldCounts.Skip(1)))
        {
            tests.Add(await TestAsync(new ModelChoice(family, smaller, 0), larger));
            if (tests[^1].P > Level)
            {
                return (smaller, [.. tests]);
            }
        }

        return (fieldCounts[^1], [.. tests]);
    }

    private async Task<FieldTest> TestAsync(ModelChoice choice, int larger)
    {
        FitResult fit = await grid.FitAsync(choice);
        double gain = double.Max(0, fit.NegLogLikelihood - (await grid.FitAsync(choice with { Q = larger })).NegLogLikelihood);
        FitRequest refit = FitChain.Request(analysis, choice, FitMethod.Refine) with { Start = fit.Model };
        BackgroundSettings background = new(analysis.Settings.Range, analysis.Data.Types.Index().MaxBy(type => type.Item.Count).Index, analysis.Settings.SharedIntercepts);

        // Simulation stops once a rejection is out of reach (Besag and Clifford 1991), which is soon when q is enough.
        int simulations = analysis.Options.Simulations ?? DefaultSimulations, enough = (int)(Level * (simulations + 1)), done = 0, exceeding = 0;
        while (done < simulations)
        {
            int first = done, count = int.Min(simulations - done, int.Max(FirstBatch, done));
            analysis.Runner.Expect(count);
            double[][] gains = await Fanout.MapAsync(
                count, 256, index => analysis.Runner.ReplicateAsync(new NullReplicate(refit, background, larger, analysis.Options.Seed, first + index)));
            foreach (double[] simulated in gains)
            {
                done++;
                if (simulated[0] >= gain - 1e-3 && ++exceeding == enough)
                {
                    return new FieldTest(choice.Q, gain, (double)exceeding / done);
                }
            }
        }

        return new FieldTest(choice.Q, gain, (exceeding + 1.0) / (simulations + 1));
    }
}
