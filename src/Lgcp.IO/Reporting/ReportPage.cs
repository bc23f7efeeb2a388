using System.Net;
using Lgcp.Math.Patterns;
using Lgcp.Math.Results;

namespace Lgcp.IO.Reporting;

/// <summary>The report: one page that needs no network.</summary>
internal static class ReportPage
{
    public static string Render(StudyResult result, PointPattern? pattern) =>
        $"<!DOCTYPE html><meta charset=\"utf-8\"><title>lgcp report</title><p>{pattern?.Count}</p>"
        + string.Concat(Findings.Describe(result).Concat(result.Warnings).Select(text => $"<p>{WebUtility.HtmlEncode(text)}</p>"));
}
