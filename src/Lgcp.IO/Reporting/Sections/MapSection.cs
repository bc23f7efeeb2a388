using Lgcp.IO.Plotting;
using Lgcp.Math.Numerics;
using Lgcp.Math.Patterns;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using NetTopologySuite.Simplify;
using OxyPlot;

namespace Lgcp.IO.Reporting.Sections;

/// <summary>Maps of the points: a panel for each sample, and one for each type.</summary>
internal static class MapSection
{
    private const int MostSamples = 12, MostTypes = 48, MostDots = 36_000;

    public static Section? Build(ReportData data)
    {
        if (data.Pattern is not { Count: > 0 } pattern)
        {
            return null;
        }

        int[] largest = [.. Enumerable.Range(0, pattern.SampleCount).OrderByDescending(sample => Rows(pattern, sample).Count()).Take(MostSamples)];
        Geometry? window = pattern.WindowWkt is null ? null : new WKTReader().Read(pattern.WindowWkt);
        window = window is null ? null : TopologyPreservingSimplifier.Simplify(window, window.EnvelopeInternal.MaxExtent / 500);
        Part overview = Samples(data, pattern, largest, window);
        return new Section("map", "Map", pattern.TypeCount > 3 ? [overview, Types(data, pattern, largest[0])] : [overview]);
    }

    private static Part Samples(ReportData data, PointPattern pattern, int[] samples, Geometry? window)
    {
        int columns = samples.Length switch { 1 => 1, 2 or 4 => 2, _ => 3 }, most = MostDots / samples.Length;
        double aspect = Aspect(window?.EnvelopeInternal ?? Extent(pattern, samples[0]));
        Chart Panel(int sample)
        {
            int[] rows = AtMost(most, [.. Rows(pattern, sample)]);
            Chart chart = Map(pattern.SampleCount > 1 ? Wording.OneLine(pattern.SampleNames[sample]) : "", window?.EnvelopeInternal ?? Extent(pattern, sample), ticks: true);
            foreach (LineString ring in window is null ? [] : LinearComponentExtracter.GetLines(window).Cast<LineString>())
            {
                chart.Line(ring.Coordinates.Select(corner => corner.X), ring.Coordinates.Select(corner => corner.Y), Palette.Muted, 1);
            }

            // Grey first and then the commonest, so that no colour is buried.
            double diameter = double.Clamp(260 / (columns * double.Sqrt(rows.Length)), 1.6, 6);
            OxyColor[] colours = [.. pattern.TypeNames.Select(data.Colour)];
            foreach (IGrouping<OxyColor, int> dots in rows.GroupBy(i => colours[pattern.Types[i]]).OrderBy(dots => dots.Key != Palette.Grey).ThenByDescending(dots => dots.Count()))
            {
                chart.Dots(dots.Select(i => pattern.X[i]), dots.Select(i => pattern.Y[i]), dots.Key, diameter);
            }

            return chart;
        }

        Envelope first = Extent(pattern, samples[0]);
        ChartGrid grid = new(data.WithUnit("x"), data.WithUnit("y"))
        {
            Columns = columns,
            Aspect = aspect,
            Width = columns > 1 ? SvgCanvas.FullWidth : double.Clamp(110 + (600 / aspect), 0, SvgCanvas.FullWidth),
            LabelWidth = 26 + SvgCanvas.Width(Wording.Number(double.Max(-first.MinY, first.MaxY), 2), 11),
            Legend = ReportData.Legend(data.ByCount),
        };
        string which = pattern.SampleCount == 1 ? "The points, by type."
            : samples.Length < pattern.SampleCount ? $"The {samples.Length} largest of {pattern.SampleCount:N0} samples, each in its own panel." : "Each sample in its own panel.";
        return Html.Plot("map", grid.Draw([.. samples.Order().Select(Panel)]), which + Thinned(samples.Max(sample => Rows(pattern, sample).Count()), most));
    }

    private static Part Types(ReportData data, PointPattern pattern, int sample)
    {
        int[][] byType = [.. Rows(pattern, sample).GroupBy(i => pattern.Types[i]).OrderByDescending(rows => rows.Count()).ThenBy(rows => rows.Key).Select(rows => rows.ToArray())];
        int[][] shown = [.. byType.Take(MostTypes)];
        int most = MostDots / int.Max(12, shown.Length);
        Envelope extent = Extent(pattern, sample);
        Chart Panel(int[] all)
        {
            string type = pattern.TypeNames[pattern.Types[all[0]]];
            int[] rows = AtMost(most, all);
            return Map($"{Wording.OneLine(type)}\n{Wording.Count(all.Length, "point")}", extent, ticks: false).Dots(
                rows.Select(i => pattern.X[i]), rows.Select(i => pattern.Y[i]), data.Colour(type) == Palette.Grey ? Palette.Muted : data.Colour(type), rows.Length > 200 ? 2 : 3);
        }

        ChartGrid grid = new("", "") { Columns = int.Clamp(shown.Length, 4, 6), Aspect = Aspect(extent), LabelWidth = 6 };
        string which = shown.Length < byType.Length ? $"The {shown.Length} commonest types, each on its own" : "Each type on its own";
        string where = pattern.SampleCount > 1 ? $", in the largest sample ({pattern.SampleNames[sample]})." : ".";
        return Html.Plot("map-types", grid.Draw([.. shown.Select(Panel)]), which + where + Thinned(shown[0].Length, most));
    }

    private static Chart Map(string title, Envelope extent, bool ticks) =>
        new(title) { IsMap = true, HasTicks = ticks, XRange = (extent.MinX, extent.MaxX), YRange = (extent.MinY, extent.MaxY) };

    private static IEnumerable<int> Rows(PointPattern pattern, int sample) =>
        Enumerable.Range(pattern.SampleStarts[sample], pattern.SampleStarts[sample + 1] - pattern.SampleStarts[sample]);

    private static Envelope Extent(PointPattern pattern, int sample) => new(
        Rows(pattern, sample).Min(i => pattern.X[i]), Rows(pattern, sample).Max(i => pattern.X[i]), Rows(pattern, sample).Min(i => pattern.Y[i]), Rows(pattern, sample).Max(i => pattern.Y[i]));

    private static double Aspect(Envelope extent) => extent.MaxExtent > 0 ? double.Clamp(extent.Height / extent.Width, 0.3, 1.4) : 1;

    private static int[] AtMost(int most, int[] rows)
    {
        if (rows.Length <= most)
        {
            return rows;
        }

        int[] shuffled = [.. rows];
        new RandomStream(0, "map").Shuffle(shuffled.AsSpan());
        return shuffled[..most];
    }

    private static string Thinned(int count, int most) => count > most ? $" A panel shows at most {most:N0} points, chosen at random; the fit used all." : "";
}
