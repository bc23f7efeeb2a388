using Lgcp.Math.Patterns;
using Lgcp.Math.Results;
using Lgcp.Math.Studies;
using Lgcp.Math.Tests.Support;

namespace Lgcp.Math.Tests.Uncertainty;

public sealed class FieldCountTestTests
{
    private static readonly StudyOptions Options = new() { Range = 0.08, Q = [0, 1], Lambda = [0], Folds = 2, Repeats = 1, Rule = SelectionRule.Test, Simulations = 19 };

    [Fact]
    public async Task Shared_clusters_reject_independence_with_the_least_possible_p()
    {
        StudyResult result = await Synthetic.Pattern(1, points: 1200).RunAsync(StudyKind.Study, Options);
        FieldTest test = Assert.Single(result.Selection!.Tests!);

        Assert.Equal((1, 1, 0.05), (result.Selection.QTest, result.Model!.Q, test.P));
        Assert.Equal(result.CrossValidation!.Cells[0].NegLogLikelihood - result.Model.NegLogLikelihood, test.Statistic, 1e-9);
    }

    [Fact]
    public async Task Randomly_labelled_points_keep_q_0_and_stop_simulating_early()
    {
        Random random = new(1);
        double[] Uniform() => [.. Enumerable.Range(0, 900).Select(_ => random.NextDouble())];
        PointPattern pattern = PointPattern.Create(Uniform(), Uniform(), [.. Enumerable.Range(0, 900).Select(i => $"t{i % 3}")]);
        RecordingRunner runner = new(pattern);
        StudyResult result = await pattern.RunAsync(StudyKind.Study, Options, runner);

        Assert.Equal((0, 0), (result.Selection!.QTest, result.Model!.Q));
        Assert.InRange(runner.Replicates, 1, 18);
        Assert.Equal(runner.Fits.Count + runner.Replicates, runner.Expected);
    }
}
