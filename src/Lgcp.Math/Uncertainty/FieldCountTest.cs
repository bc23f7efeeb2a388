using Lgcp.Math.Models;
using Lgcp.Math.Results;
using Lgcp.Math.Studies;

namespace Lgcp.Math.Uncertainty;

/// <summary>Chooses the first q that a 5% test does not find too small.</summary>
internal sealed class FieldCountTest(Analysis analysis, ModelGrid grid)
{
    public const int DefaultResamples = 199, LeastResamples = 19;

    private const double Level = 0.05;

    /// <summary>The first q that is not rejected, or the largest, with the tests made on the way.</summary>
    public async Task<(int Q, FieldTest[] Tests)> RunAsync(CorrelationFamily family, int[] fieldCounts)
    {
        List<FieldTest> tests = [];
        foreach (int q in fieldCounts[..^1])
        {
            ModelParameters model = (await grid.FitAsync(new ModelChoice(family, q, 0))).Model;
            analysis.Runner.Expect(1);
            double[] outcome = await analysis.Runner.ReplicateAsync(
                new RankTest(analysis.Settings, model, analysis.Options.Simulations ?? DefaultResamples, analysis.Options.Seed));
            tests.Add(new FieldTest(q, outcome[0], outcome[1]));
            if (tests[^1].P > Level)
            {
                return (q, [.. tests]);
            }
        }

        return (fieldCounts[^1], [.. tests]);
    }
}
