using Lgcp.IO.Plotting;
using Lgcp.Math.Results;

namespace Lgcp.IO.Reporting.Sections;

/// <summary>Heat maps and a table of how each pair of types is related.</summary>
internal static class AssociationSection
{
    private const int MostTypes = 72, MostRows = 300;

    public static Section? Build(ReportData data)
    {
        if (data.Reading is not { } reading)
        {
            return null;
        }

        Dictionary<(int, int), PairReading> pairs = reading.Pairs.ToDictionary(pair => (pair.First, pair.Second));
        PairReading? Between(int i, int j) => pairs.GetValueOrDefault((int.Min(i, j), int.Max(i, j)));
        int[] shown = [.. Enumerable.Range(0, reading.Types.Count).OrderBy(type => Array.IndexOf(data.ByCount, reading.Types[type])).Take(MostTypes).Order()];
        double Strength(int type) => double.Sqrt(reading.Selves[type].MeanLogPcf + 1e-6);
        int[] order = Seriation.Order(shown, (i, j) => Between(i, j)!.MeanLogPcf / (Strength(i) * Strength(j)));
        string Map(Func<PairReading, double> value, double limit, string title) =>
            new HeatMap([.. order.Select(type => reading.Types[type])], (i, j) => Between(order[i], order[j]) is { } pair ? value(pair) : double.NaN, limit, title)
            {
                IsMarked = (i, j) => Between(order[i], order[j])?.Test?.Verdict is Verdict.Attract or Verdict.Avoid,
            }.Draw();

        string notes = (shown.Length < reading.Types.Count ? $" The {shown.Length} commonest types are shown." : "") + (data.Result.Associations is null ? "" : " A dot marks a verdict.");
        Part correlations = Html.Plot(
            "cross-correlations",
            Map(pair => pair.Correlation, 1, "Cross-correlation"),
            (reading.Parameters.Q == 0 ? "Without shared fields, every cross-correlation is zero." : "The correlation of two types' log intensities at one place, with similar types together. Orange attracts and blue avoids.")
            + (reading.Parameters.Q == 0 ? "" : data.LowerBoundNote) + notes);
        if (reading.Parameters.Q == 0)
        {
            return new Section("associations", "Pairs of types", [correlations]);
        }

        // A few extreme pairs of rare types must not bleach the rest.
        double[] sizes = [.. reading.Pairs.Select(pair => double.Abs(pair.MeanLogPcf)).Order()];
        double limit = double.Max(0.1, double.Ceiling(sizes[(int)(0.97 * sizes.Length)] * 10) / 10);
        Part means = Html.Plot(
            "mean-log-g",
            Map(pair => pair.MeanLogPcf, limit, "Mean of log g"),
            "The mean of log g over distances up to the range, on which the findings rest. A value of 0.1 is about 10% more pairs than expected." + notes);
        return new Section("associations", "Pairs of types", [Html.Row(correlations, means), Table(reading, data.Result.Uncertainty)]);
    }

    private static Part Table(ModelReading reading, UncertaintyBands? bands)
    {
        bool tested = reading.Pairs.Any(pair => pair.Test is not null);
        string level = bands is null ? "" : $"{bands.Level * 100:0.#}% ";
        return Html.Table(
            reading.Pairs.Count > MostRows ? $"The {MostRows} strongest pairs of types; associations.csv has all" : "All pairs of types, strongest first",
            tested ? ["Type", "Type", "Verdict", "Mean log g", $"Simultaneous {level}interval", "Cross-correlation", $"{level}interval"] : ["Type", "Type", "Mean log g", "Cross-correlation"],
            reading.Strongest(MostRows).Select(string[] (pair) => tested
                ?
                [
                    reading.Types[pair.First], reading.Types[pair.Second], Wording.Name(pair.Test?.Verdict ?? Verdict.Undecided), Html.Fixed(pair.MeanLogPcf),
                    Html.Interval(pair.Test?.Lower, pair.Test?.Upper), Html.Fixed(pair.Correlation), Html.Interval(pair.CorrelationInterval?.Lower, pair.CorrelationInterval?.Upper),
                ]
                : [reading.Types[pair.First], reading.Types[pair.Second], Html.Fixed(pair.MeanLogPcf), Html.Fixed(pair.Correlation)]),
            textColumns: tested ? 3 : 2);
    }
}
