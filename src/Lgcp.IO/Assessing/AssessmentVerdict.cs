using Lgcp.Math.Assessment;
using Lgcp.Math.Results;

namespace Lgcp.IO.Assessing;

/// <summary>Says in plain words whether a model describes its data.</summary>
internal static class AssessmentVerdict
{
    private const int MostNamed = 5;

    /// <summary>Plain text, the verdict first.</summary>
    public static IEnumerable<string> Describe(ModelAssessment assessment)
    {
        if (assessment.RatioP is not double ratioP || (assessment.Simulations + 1) * GlobalEnvelope.Level < 1)
        {
            yield return assessment.Simulations == 0 ? "No verdict: no patterns were simulated, so the curves are for comparison by eye."
                : assessment.RatioP is null ? "No verdict: there are too few pairs of points to estimate any ratio of PCFs."
                : $"No verdict: {Wording.Count(assessment.Simulations, "simulation")} cannot reject any model at the 5% level.";
            yield break;
        }

        yield return ratioP <= GlobalEnvelope.Level
            ? $"The model does not fit: the data's ratios of PCFs differ from it by more than chance allows (p = {P(ratioP)}). Try a larger q, another --correlation, or more covariates."
            : $"There is no evidence against the model: the data's ratios of PCFs agree with it (p = {P(ratioP)}).";
        yield return Tally(assessment, "ratio", "ratio tests", " × ");
        if (assessment.CrossJP is double crossP)
        {
            yield return $"The cross J functions {(crossP <= GlobalEnvelope.Level ? "disagree" : "agree")} with the simulations (p = {P(crossP)}). {Tally(assessment, "J", "J tests", " to ")}";
            if (crossP <= GlobalEnvelope.Level)
            {
                yield return ratioP <= GlobalEnvelope.Level
                    ? "A background that is estimated too smoothly makes both kinds of test reject. Try a much smaller --bandwidth before giving up the model."
                    : "J also depends on the window and on the estimated background, which is often too smooth, so on its own it does not condemn the model.";
            }
        }
    }

    public static string P(double p) => Wording.Number(p, 2);

    private static string Tally(ModelAssessment assessment, string statistic, string noun, string link)
    {
        EnvelopeTest[] tests = [.. assessment.EnvelopeTests.Where(test => test.Statistic == statistic).OrderBy(test => test.P)];
        EnvelopeTest[] rejecting = [.. tests.Where(test => test.P <= GlobalEnvelope.Level)];
        string chance = $"chance alone would give about {Wording.Number(GlobalEnvelope.Level * tests.Length, 2)}";
        return rejecting.Length == 0
            ? $"None of the {tests.Length:N0} {noun} rejects at the 5% level."
            : $"{rejecting.Length:N0} of the {tests.Length:N0} {noun} {(rejecting.Length == 1 ? "rejects" : "reject")} at the 5% level, where {chance}: "
                + $"{Wording.List(rejecting.Select(test => string.Join(link, test.Types)), MostNamed)}.";
    }
}
