namespace Lgcp.IO.Reporting.Sections;

/// <summary>What to read first.</summary>
internal static class OpeningSections
{
    public static Section? Findings(ReportData data) => Reporting.Findings.Of(data.Result) is { Count: > 0 } findings
        ? new Section("findings", "Findings", [.. findings.GroupBy(finding => finding.Kind, finding => finding.Text).Select(Group)])
        : null;

    public static Section? Warnings(ReportData data) =>
        data.Result.Warnings.Count > 0 ? new Section("warnings", "Warnings", [Html.List("warnings", data.Result.Warnings)]) : null;

    private static Part Group(IGrouping<FindingKind, string> sentences) => sentences.Key switch
    {
        FindingKind.Summary => Html.Paragraph(string.Join(' ', sentences)),
        FindingKind.Attract => Card("attract", "Attraction", sentences),
        FindingKind.Avoid => Card("avoid", "Avoidance", sentences),
        FindingKind.Cluster => Card("cluster", "Clustering", sentences),
        _ => Html.List("note", sentences),
    };

    private static Part Card(string style, string heading, IEnumerable<string> sentences) =>
        new($"<div class=\"card {style}\"><h3>{heading}</h3>{Html.List("findings", sentences).Markup}</div>");
}
