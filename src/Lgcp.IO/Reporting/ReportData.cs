using Lgcp.IO.Plotting;
using Lgcp.Math.Patterns;
using Lgcp.Math.Results;
using OxyPlot;

namespace Lgcp.IO.Reporting;

/// <summary>What a section may draw on. Any of it may be absent.</summary>
internal sealed class ReportData(StudyResult result, PointPattern? pattern)
{
    public StudyResult Result => result;

    public PointPattern? Pattern => pattern;

    public ModelReading? Reading { get; } = ModelReading.Of(result);

    /// <summary>The types, commonest first.</summary>
    public string[] ByCount { get; } =
    [
        .. (result.Data?.Types ?? []).OrderByDescending(type => type.Count).Select(type => type.Name).Union(result.Model?.Types ?? []).Union(pattern?.TypeNames ?? []),
    ];

    /// <summary>For the caption of a plot of values at distance zero, which such fields can dominate.</summary>
    public string LowerBoundNote => Reading is { } reading && (reading.Trusted.Q < reading.Parameters.Q || !reading.Trusted.OwnVariances.SequenceEqual(reading.Parameters.OwnVariances))
        ? " Fields with a scale on its lower bound count here, but not in the findings."
        : "";

    /// <summary>An axis title with the data's unit.</summary>
    public string WithUnit(string title) => result.Data?.Source?.Unit is { } unit ? $"{title} ({unit})" : title;

    /// <summary>A type's colour in every plot; the rarer of many types share grey.</summary>
    public OxyColor Colour(string type) => Palette.At(Array.IndexOf(ByCount, type));

    /// <summary>The types' colours, given in this order.</summary>
    public static (string Name, OxyColor Colour)[] Legend(IReadOnlyList<string> types) =>
    [
        .. types.Take(Palette.Series.Count + 1).Select((type, n) => (n == Palette.Series.Count && types.Count > n + 1 ? $"{types.Count - n} other types" : type, Palette.At(n))),
    ];
}
