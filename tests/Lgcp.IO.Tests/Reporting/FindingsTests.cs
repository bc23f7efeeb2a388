using Lgcp.IO.Plotting;
using Lgcp.IO.Reporting;
using Lgcp.Math.Results;

namespace Lgcp.IO.Tests.Reporting;

public sealed class FindingsTests
{
    private static readonly StudyResult Fit = Results.Fit(["a", "b", "c"], [1, 1, -2]);

    [Fact]
    public void Findings_give_the_direction_size_and_distance_of_each_effect()
    {
        // log g = ±k·exp(−r/10) has the mean ±k/10 over [0, 100], and falls to 0.05 at r = 10·log(20k).
        IReadOnlyList<string> findings = Findings.Describe(Fit);
        Assert.Contains("a and b attract each other up to about 30 µm: on average 1.11 times the expected pairs.", findings);
        Assert.Contains("b and c avoid each other up to about 37 µm: on average 0.82 times the expected pairs.", findings);
        Assert.Contains("c clusters up to about 44 µm: on average 1.49 times the expected pairs.", findings);
        Assert.Contains("point estimates", findings[^1]);
    }

    [Fact]
    public void Fields_on_the_lower_scale_bound_give_no_finding()
    {
        string text = string.Join('\n', Findings.Describe(Fit with { Model = Fit.Model! with { Xi = [1], Sigma = [3, 0, 0], Phi = [1, 1, 1], Alpha = [[2], [2], [-4]] } }));
        Assert.DoesNotContain("expected pairs", text);
        Assert.Contains("No finding is drawn from 1 shared field or from the own field of a", text);
    }

    [Fact]
    public void Rare_types_carry_their_caveat() =>
        Assert.Contains(Findings.Describe(Fit with { Data = Fit.Data! with { Types = [new("a", 30), new("b", 29), new("c", 500)] } }), text => text.EndsWith("by chance: b.", StringComparison.Ordinal));

    [Fact]
    public void After_a_bootstrap_only_verdicts_are_findings()
    {
        Association[] verdicts =
        [
            new() { Types = ["a", "b"], Verdict = Verdict.Undecided, MeanLogPcf = 0.1 },
            new() { Types = ["c", "a"], Verdict = Verdict.Avoid, MeanLogPcf = -0.2, Lower = double.Log(0.7), Upper = double.Log(0.9) },
            new() { Types = ["b", "c"], Verdict = Verdict.Undecided, MeanLogPcf = -0.2 },
        ];
        string sentence = Assert.Single(Findings.Describe(Fit with { Associations = verdicts }), text => text.Contains("each other"));
        Assert.StartsWith("a and c avoid", sentence);
        Assert.EndsWith("(interval 0.7 to 0.9).", sentence);
    }

    [Fact]
    public void Similar_types_end_up_together()
    {
        int[] order = Seriation.Order(Enumerable.Range(0, 9), (i, j) => i % 3 == j % 3 ? 0.8 : -0.2);
        Assert.All(order.Chunk(3), group => Assert.Single(group.DistinctBy(item => item % 3)));
    }
}
