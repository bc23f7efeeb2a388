using Lgcp.IO.Assessing;
using Lgcp.IO.Reporting.Sections;
using Lgcp.Math.Patterns;
using Lgcp.Math.Results;

namespace Lgcp.IO.Reporting;

/// <summary>The report: one page that needs no network and runs no script.</summary>
internal static class ReportPage
{
    /// <summary>In the page's order. Each gives null for a result that it has nothing to say about.</summary>
    private static readonly Func<ReportData, Section?>[] Sections =
    [
        AssessmentSections.Verdict,
        AssessmentSections.Experiment,
        OpeningSections.Findings,
        OpeningSections.Warnings,
        MapSection.Build,
        CrossValidationSection.Build,
        LambdaPathSection.Build,
        AssociationSection.Build,
        PcfSection.Build,
        AssessmentSections.Curves,
        FieldMapSection.Build,
        ParameterSection.Build,
        VarianceSection.Build,
        ClosingSections.Data,
        ClosingSections.Reproduce,
    ];

    public static string Render(StudyResult result, PointPattern? pattern) => Build(result, pattern).Markup;

    /// <summary>The page and its plots.</summary>
    public static Part Build(StudyResult result, PointPattern? pattern)
    {
        ReportData data = new(result, pattern);
        Section[] sections = [.. Sections.Select(build => build(data)).OfType<Section>()];
        using StreamReader style = new(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        string page = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            <title>Which types go together · lgcp</title>
            <style>{style.ReadToEnd()}</style>
            </head>
            <body>
            <header>
            <h1>Which types go together</h1>
            {Html.Note(Subtitle(result.Data)).Markup}
            <nav>{string.Concat(sections.Select(section => $"<a href=\"#{section.Id}\">{Wording.Markup(section.Title)}</a>"))}</nav>
            </header>
            <main>
            {string.Join('\n', sections.Select(Markup))}
            </main>
            </body>
            </html>

            """;
        return new Part(page, [.. sections.SelectMany(section => section.Parts).SelectMany(part => part.Figures)]);
    }

    private static string Markup(Section section) =>
        $"<section id=\"{section.Id}\"><h2>{Wording.Markup(section.Title)}</h2>\n{string.Join('\n', section.Parts.Select(part => part.Markup))}</section>";

    private static string Subtitle(DataSummary? data) => "A multivariate log Gaussian Cox model" + (data is null ? "" :
        $" of {Wording.Count(data.Points, "point")} of {Wording.Count(data.Types.Count, "type")}{(data.Samples > 1 ? $" in {data.Samples:N0} samples" : "")}, "
        + $"with {Wording.Count(data.Pairs, "pair")} within {Wording.Distance(data.Range, data.Source?.Unit, 5)}");
}
