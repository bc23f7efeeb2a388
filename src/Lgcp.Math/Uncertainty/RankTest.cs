using Lgcp.Math.Likelihood;
using Lgcp.Math.Models;
using Lgcp.Math.Numerics;
using Lgcp.Math.Work;

namespace Lgcp.Math.Uncertainty;

/// <summary>
/// Tests whether a model has enough shared fields. With q of them, the table of short-range log cross PCFs is a constant plus a
/// matrix of rank q. The statistic is the table's studentised distance from the nearest such table, and it is compared with
/// the same distance once the errors of a block resample are added to that nearest table.
/// </summary>
/// <param name="Problem">The range and bounds.</param>
/// <param name="Model">The fit under the null hypothesis.</param>
/// <param name="Resamples">How many resamples calibrate the statistic.</param>
/// <param name="Seed">The study's seed.</param>
internal sealed record RankTest(ProblemSettings Problem, ModelParameters Model, int Resamples, long Seed) : Replicate
{
    private const int DataStarts = 12, ResampleStarts = 3;

    // Where q fields can match any table, both distances are zero but for the search's own error.
    private const double Slack = 0.01;

    /// <summary>The statistic and the p-value.</summary>
    public override double[] Compute(Workspace workspace, CancellationToken cancellation)
    {
        RandomStream random = new(Seed, "rank", Model.Q);
        BlockCounts counts = new(workspace.GetProblem(Problem, cancellation), Model, random, cancellation);
        AssociationTable table = new(counts, Model);
        (double[] values, double[] weights) = table.Estimate([.. Enumerable.Repeat(1, counts.Parts)]);
        LowRankFit fit = new(table.Cells, Model.TypeCount, Model.Q);
        (double statistic, double[] loadings) = fit.Search(values, weights, table.FittedLoadings, DataStarts, 0, random);
        double[] nearest = fit.Products(loadings);
        int exceeding = 0;
        for (int resample = 0; resample < Resamples; resample++)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] copies = new int[counts.Parts];
            for (int draw = 0; draw < copies.Length; draw++)
            {
                copies[random.Below(copies.Length)]++;
            }

            (double[] drawn, double[] drawnWeights) = table.Estimate(copies);
            double[] underNull = [.. nearest.Select((product, cell) => product + drawn[cell] - values[cell])];
            exceeding += fit.Search(underNull, drawnWeights, loadings, ResampleStarts, statistic - Slack, random).Distance >= statistic - Slack ? 1 : 0;
        }

        return [statistic, (exceeding + 1.0) / (Resamples + 1)];
    }
}
