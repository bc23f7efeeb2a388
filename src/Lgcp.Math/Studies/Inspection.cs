using Lgcp.Math.FirstOrder;
using Lgcp.Math.Likelihood;
using Lgcp.Math.Patterns;
using Lgcp.Math.Results;

namespace Lgcp.Math.Studies;

/// <summary>What a request would analyse, and roughly what it would cost.</summary>
internal sealed record InspectionResult(DataSummary Data, IReadOnlyList<string> Warnings, long ExpectedBytes, double ExpectedCpuSeconds, int Fits);

/// <summary>Describes data without fitting. What would stop a study is a warning here, unless it also stops the description.</summary>
internal static class Inspection
{
    public static InspectionResult Describe(StudyRequest request, PointPattern pattern, Limits limits, CancellationToken cancellation)
    {
        OptionChecks.Check(request, limits);
        Workload.CheckSize(pattern, limits);
        if (pattern.Count == 0)
        {
            OptionChecks.CheckTypes(request, pattern);
        }

        ProblemSettings settings = DataDescription.Settings(request, pattern);
        Workload workload = new(request, pattern, settings);
        workload.Check(limits);
        long all = 0, coincident = 0;
        new ClosePairs(pattern, settings.Range).ForEach(
            (_, _, distances) => (all, coincident) = (all + distances.Length, coincident + distances.Count(0)), cancellation);
        DataSummary data = DataDescription.Summary(request, pattern, settings, all - (settings.Coincident == CoincidentPolicy.Drop ? coincident : 0), coincident);
        List<string> warnings = [.. request.Warnings, .. DataDescription.Warnings(data, settings)];
        try
        {
            OptionChecks.CheckTypes(request, pattern);
            Analysis.RequirePairs(data);
            warnings.AddRange(FirstOrderFit.Estimate(pattern, settings.SharedIntercepts, cancellation).Warnings);
        }
        catch (BadInputException refusal)
        {
            warnings.Add($"A study would be refused. {refusal.Message}");
        }

        return new InspectionResult(data, warnings, (long)workload.Bytes, workload.CpuSeconds, (int)workload.Fits);
    }
}
