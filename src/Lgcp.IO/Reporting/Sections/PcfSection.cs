using Lgcp.IO.Plotting;
using Lgcp.Math.Results;
using OxyPlot;

namespace Lgcp.IO.Reporting.Sections;

/// <summary>The fitted PCFs and cross PCFs, with their bands after a bootstrap.</summary>
internal static class PcfSection
{
    private const int MostTypes = 50, MostPairs = 20, Steps = 60, LinearUpTo = 30;

    public static Section? Build(ReportData data)
    {
        if (data.Reading is not { } reading)
        {
            return null;
        }

        PairReading[] selves = [.. reading.Selves.OrderByDescending(self => self.MeanLogPcf).Take(MostTypes)], pairs = [.. reading.Strongest(reading.Parameters.Q == 0 ? 1 : MostPairs)];
        string bands = data.Result.Uncertainty is { } uncertainty
            ? $"The darker band holds at each distance and the lighter at all distances at once, with {uncertainty.Level * 100:0.#}% confidence ({uncertainty.Method}, {uncertainty.Replicates:N0} replicates)."
            : "The curves are point estimates.";
        return new Section("pcf", "Pair correlation",
        [
            Html.Paragraph($"g(r) compares the number of pairs at distance r with what the shared background and any covariates explain: above 1 is more, below 1 fewer. "
                + $"Each panel has its own scale, logarithmic where g passes {LinearUpTo}. {bands}"),
            Html.Plot("pcf", Draw(data, reading, selves), selves.Length < reading.Types.Count
                ? $"PCFs of the {selves.Length} most clustered types; pcf.csv has all."
                : "PCFs: each type with itself, most clustered first."),
            Html.Plot("cross-pcf", Draw(data, reading, pairs), reading.Parameters.Q == 0 ? "Cross PCFs: without shared fields, every one is 1."
                : pairs.Length < reading.Pairs.Count ? $"Cross PCFs of the {pairs.Length} strongest of {reading.Pairs.Count:N0} pairs of types; pcf.csv has all."
                : "Cross PCFs: each pair of types, strongest first."),
        ]);
    }

    private static string Draw(ReportData data, ModelReading reading, PairReading[] pairs)
    {
        bool longNames = reading.Types.Any(type => SvgCanvas.Width(type) > 125);
        int columns = pairs.Length switch { <= 2 or 4 => 2, <= 6 or 9 => 3, 7 or 8 or 12 => 4, _ => longNames ? 4 : 5 };
        ChartGrid grid = new(data.WithUnit("Distance r"), "g(r)") { Columns = columns, Aspect = columns == 5 ? 0.66 : 0.54 };
        return grid.Draw([.. pairs.Select(pair => Panel(data, reading, pair))]);
    }

    private static Chart Panel(ReportData data, ModelReading reading, PairReading pair)
    {
        // Steps are finest near zero, where short scales act.
        double[] r = [.. Enumerable.Range(0, Steps + 1).Select(step => reading.Range * step * step / (Steps * Steps))];
        double[] g = Array.ConvertAll(r, distance => double.Exp(reading.Parameters.LogPcf(pair.First, pair.Second, distance)));
        PcfBand? band = reading.Band(pair);
        IReadOnlyList<double> at = data.Result.Uncertainty?.R ?? [];

        // The spike of a field on its lower bound, and the bands' flare at zero, may run off the panel.
        IEnumerable<double> Beyond(IEnumerable<double> distances, IEnumerable<double> values) => distances.Zip(values).Where(point => point.First >= reading.Range / 20).Select(point => point.Second);
        double[] held =
        [
            0.98, 1.02, .. r.Select(distance => double.Exp(reading.Trusted.LogPcf(pair.First, pair.Second, distance))), .. Beyond(r, g),
            .. Beyond(at, band?.SimultaneousLower ?? []), .. Beyond(at, band?.SimultaneousUpper ?? []),
        ];
        (double low, double high) = (double.Max(1e-30, held.Min()), double.Min(1e30, held.Max()));
        string first = Wording.OneLine(reading.Types[pair.First]), title = pair.First == pair.Second ? first : $"{first}\n× {Wording.OneLine(reading.Types[pair.Second])}";
        OxyColor colour = pair.First == pair.Second ? Palette.Green
            : pair.Test?.Verdict == Verdict.Undecided || pair.MeanLogPcf == 0 ? Palette.Muted : pair.MeanLogPcf > 0 ? Palette.Vermilion : Palette.Blue;
        Chart chart = new(title) { XRange = (0, reading.Range), YRange = (low, high), LogY = high > LinearUpTo };
        if (band is not null)
        {
            chart.Band(at, band.SimultaneousLower, band.SimultaneousUpper, colour, 0.14).Band(at, band.Lower, band.Upper, colour, 0.22);
        }

        return chart.Level(1).Line(r, g, colour);
    }
}
