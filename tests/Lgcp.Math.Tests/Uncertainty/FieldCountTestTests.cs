using Lgcp.Math.Numerics;
using Lgcp.Math.Patterns;
using Lgcp.Math.Results;
using Lgcp.Math.Studies;
using Lgcp.Math.Tests.Support;
using Lgcp.Math.Uncertainty;

namespace Lgcp.Math.Tests.Uncertainty;

public sealed class FieldCountTestTests
{
    private static readonly StudyOptions Options = new() { Range = 0.08, Q = [0, 1], Lambda = [0], Folds = 2, Repeats = 1, Starts = 4, Rule = SelectionRule.Test };

    [Theory]
    [InlineData(PatternKind.Plain)]
    [InlineData(PatternKind.Samples)]
    [InlineData(PatternKind.Covariates)]
    public async Task Shared_clusters_reject_independence(PatternKind kind)
    {
        PointPattern pattern = Synthetic.Pattern(1, kind, points: 2400);
        RecordingRunner runner = new(pattern);
        StudyResult result = await pattern.RunAsync(StudyKind.Study, Options, runner);

        Assert.Equal((1, 1), (result.Selection!.QTest, result.Model!.Q));
        Assert.InRange(Assert.Single(result.Selection.Tests!).P, 1.0 / 200, 0.05);
        Assert.Equal(runner.Fits.Count + runner.Replicates, runner.Expected);
    }

    [Fact]
    public async Task Types_that_cluster_independently_are_seldom_rejected()
    {
        List<double> values = [];
        for (int seed = 0; seed < 40; seed++)
        {
            values.Add((await Independent(seed, types: 4).RunAsync(StudyKind.Study, Options)).Selection!.Tests![0].P);
        }

        // Six or more of 40 have a chance of 1.4% at the nominal level, and uniform p-values average ½ ± 0.046.
        Assert.InRange(values.Count(p => p <= 0.05), 0, 5);
        Assert.InRange(values.Average(), 0.35, 0.65);
    }

    [Fact]
    public async Task Two_types_and_too_few_blocks_are_refused()
    {
        BadInputException types = await Assert.ThrowsAsync<BadInputException>(() => Independent(1, types: 2).RunAsync(StudyKind.Study, Options));
        BadInputException blocks = await Assert.ThrowsAsync<BadInputException>(() => Independent(1, types: 3).RunAsync(StudyKind.Study, Options with { Range = 0.6 }));

        Assert.Contains("two types", types.Message, StringComparison.Ordinal);
        Assert.Contains("no --rule test", blocks.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(6, 1)]
    [InlineData(8, 2)]
    [InlineData(20, 4)]
    public void A_table_of_known_rank_is_matched_at_that_rank_and_not_below(int types, int rank)
    {
        double[][] loadings = Synthetic.Model(types, types, rank, reach: 0.4).Loadings;
        (int I, int J)[] cells = [.. from i in Enumerable.Range(0, types) from j in Enumerable.Range(0, i) select (j, i)];
        double[] values = [.. cells.Select(cell => 0.3 + loadings[cell.I].Zip(loadings[cell.J], (a, b) => a * b).Sum())];
        double[] weights = [.. cells.Select(cell => 1e5 / ((1.0 + cell.I) * (1 + cell.J)))];
        double Distance(int q) => new LowRankFit(cells, types, q).Search(values, weights, new double[types * q], 12, 0, new RandomStream(1, "test")).Distance;
        double mean = values.Zip(weights, (value, weight) => value * weight).Sum() / weights.Sum();

        Assert.InRange(Distance(rank), 0, 0.01);
        Assert.True(Distance(rank - 1) > 1);
        Assert.Equal(values.Zip(weights, (value, weight) => weight * (value - mean) * (value - mean)).Sum(), Distance(0), 1e-6);
    }

    private static PointPattern Independent(int seed, int types)
    {
        Random random = new(seed);
        (double X, double Y)[] parents = [.. Enumerable.Range(0, 100 * types).Select(_ => (random.NextDouble(), random.NextDouble()))];
        (int Index, (double X, double Y) Item)[] children = [.. parents.Index().SelectMany(parent => Enumerable.Repeat(parent, 3))];
        double Near(double centre) => centre + (0.03 * (random.NextDouble() - random.NextDouble()));
        return PointPattern.Create(
            [.. children.Select(child => Near(child.Item.X))], [.. children.Select(child => Near(child.Item.Y))], [.. children.Select(child => $"t{child.Index % types}")]);
    }
}
