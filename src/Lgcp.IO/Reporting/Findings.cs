using Lgcp.Math.Results;

namespace Lgcp.IO.Reporting;

/// <summary>What a sentence of the findings is about.</summary>
internal enum FindingKind
{
    Summary,
    Attract,
    Avoid,
    Cluster,
    Caveat,
}

/// <summary>A sentence, which starts with its <paramref name="Claim"/> if it has one.</summary>
internal sealed record Finding(FindingKind Kind, string Text, string Claim = "");

/// <summary>Says in plain words which types cluster, attract or avoid each other.</summary>
internal static class Findings
{
    /// <summary>A mean of log g nearer to 0 than this is not worth a sentence.</summary>
    private const double Notable = 0.02;

    private const int MostOfAKind = 6, FewPoints = 30;

    /// <summary>Plain text, not escaped for any medium; empty for a result without a model.</summary>
    public static IReadOnlyList<string> Describe(StudyResult result) => [.. Of(result).Select(finding => finding.Text)];

    public static IReadOnlyList<Finding> Of(StudyResult result) => ModelReading.Of(result) is not { } reading ? [] :
    [
        new(FindingKind.Summary, Summary(result, reading)),
        .. Sentences(FindingKind.Attract, reading, [.. reading.Pairs.Where(pair => VerdictOn(pair) == Verdict.Attract)]),
        .. Sentences(FindingKind.Avoid, reading, [.. reading.Pairs.Where(pair => VerdictOn(pair) == Verdict.Avoid)]),
        .. Sentences(FindingKind.Cluster, reading, [.. reading.Selves.Where(self => self.MeanLogPcf >= Notable)]),
        .. Caveats(result, reading).Select(text => new Finding(FindingKind.Caveat, text)),
    ];

    private static Verdict VerdictOn(PairReading pair) =>
        pair.Test?.Verdict ?? (pair.MeanLogPcf >= Notable ? Verdict.Attract : pair.MeanLogPcf <= -Notable ? Verdict.Avoid : Verdict.Undecided);

    private static string Summary(StudyResult result, ModelReading reading)
    {
        int q = reading.Parameters.Q;
        string subject = result.Selection switch
        {
            null => "The model has",
            { QTest: not null } => "The tests chose a model with",
            _ => "Cross-validation chose a model with",
        };
        string scope = $"up to a distance of {Wording.Distance(reading.Range, reading.Unit, 5)}, relative to the background that all types share";
        string pairs = reading.Pairs.Any(pair => VerdictOn(pair) != Verdict.Undecided) ? $"The findings hold {scope}."
            : q == 0 ? $"It has no attraction or avoidance between types {scope}."
            : result.Associations is null ? $"No two types attract or avoid each other by more than {Notable * 100:0}% on average {scope}."
            : $"No attraction or avoidance between types is established {scope}.";
        string clusters = reading.Selves.Any(self => self.MeanLogPcf >= Notable) ? "" : " No type clusters notably beyond that background.";
        return $"{subject} {(q == 0 ? "no shared field" : Wording.Count(q, "shared field"))} (q = {q}). {pairs}{clusters}";
    }

    private static IEnumerable<Finding> Sentences(FindingKind kind, ModelReading reading, PairReading[] pairs)
    {
        int shown = pairs.Length <= MostOfAKind + 1 ? pairs.Length : MostOfAKind;
        foreach (PairReading pair in pairs.OrderByDescending(pair => double.Abs(pair.MeanLogPcf)).Take(shown))
        {
            string first = reading.Types[pair.First], second = reading.Types[pair.Second];
            string claim = kind == FindingKind.Cluster ? $"{first} clusters" : $"{first} and {second} {(kind == FindingKind.Attract ? "attract" : "avoid")} each other";
            double reach = reading.Reach(pair);
            string extent = reach < reading.Range ? $"up to about {Wording.Distance(reach, reading.Unit, 2)}" : $"up to at least {Wording.Distance(reach, reading.Unit)}";
            string interval = pair.Test is { } test ? $" (interval {Ratio(test.Lower)} to {Ratio(test.Upper)})" : "";
            yield return new Finding(kind, $"{claim} {extent}: on average {Ratio(pair.MeanLogPcf)} times the expected pairs{interval}.", claim);
        }

        if (shown < pairs.Length)
        {
            yield return new Finding(kind, kind == FindingKind.Cluster
                ? $"{pairs.Length - shown:N0} more types cluster less strongly."
                : $"{pairs.Length - shown:N0} more pairs of types {(kind == FindingKind.Attract ? "attract" : "avoid")} each other less strongly.");
        }
    }

    private static string Ratio(double logarithm) => Wording.Number(double.Exp(logarithm), logarithm >= 0 ? 3 : 2);

    private static IEnumerable<string> Caveats(StudyResult result, ModelReading reading)
    {
        int shared = reading.Parameters.Q - reading.Trusted.Q - Enumerable.Range(0, reading.Parameters.Q)
            .Count(k => reading.Parameters.IsZeroColumn(k) && !reading.Trusted.CommonScales.Contains(reading.Parameters.CommonScales[k]));
        string[] own = [.. reading.Types.Where((_, i) => reading.Trusted.OwnVariances[i] != reading.Parameters.OwnVariances[i])];
        List<string> ignored = shared > 0 ? [Wording.Count(shared, "shared field")] : [];
        if (own.Length > 0)
        {
            ignored.Add($"the own field{(own.Length > 1 ? "s" : "")} of {Wording.List(own, 4)}");
        }

        if (ignored.Count > 0)
        {
            yield return $"No finding is drawn from {string.Join(" or from ", ignored)}: a scale on its lower bound describes only a few very close pairs.";
        }

        string[] rare = [.. result.Data!.Types.Where(type => type.Count < FewPoints).Select(type => type.Name)];
        if (rare.Length > 0)
        {
            yield return $"Types with under {FewPoints} points often show the largest effects by chance: {Wording.List(rare, 10)}.";
        }

        if (!reading.Model.Converged)
        {
            yield return "The fit has not converged, so treat these findings as provisional.";
        }

        yield return result.Associations is { } tests
            ? $"Attraction and avoidance are verdicts from a bootstrap, adjusted for the number of pairs of types; {tests.Count(test => test.Verdict == Verdict.Undecided):N0} of {tests.Count:N0} remain undecided. Clustering is a point estimate."
            : "These are point estimates, with no measure of uncertainty. Add --bootstrap 200 for confidence bands and verdicts.";
    }
}
