using Lgcp.IO.Plotting;
using Lgcp.Math.Models;
using OxyPlot;

namespace Lgcp.IO.Reporting.Sections;

/// <summary>Each type's variance, split between the shared fields and its own.</summary>
internal static class VarianceSection
{
    private const double BarWidth = 480, RowHeight = 20;

    public static Section? Build(ReportData data)
    {
        if (data.Reading is not { Parameters: { } model } reading)
        {
            return null;
        }

        bool intervals = data.Result.Uncertainty is not null;
        return new Section("variance", "Variance",
        [
            Html.Plot(
                "variance",
                Draw(reading, model),
                "How much of the variance of each type's log intensity comes from fields that it shares with other types, and how much is its own."
                + (intervals ? " Lines are confidence intervals for the shared part." : "") + data.LowerBoundNote),
            Html.Table(
                "Variance of each type",
                ["Type", "Shared", "Own", "Shared part", .. intervals ? ["Interval"] : Array.Empty<string>()],
                reading.Types.Select(string[] (type, i) =>
                [
                    type, Html.Fixed(model.SharedVariance(i)), Html.Fixed(model.OwnVariances[i]), Html.Fixed(model.SharedFraction(i)),
                    .. intervals ? [Html.Interval(reading.SharedFractionInterval(i)?.Lower, reading.SharedFractionInterval(i)?.Upper)] : Array.Empty<string>(),
                ])),
        ]);
    }

    private static string Draw(ModelReading reading, ModelParameters model)
    {
        SvgCanvas canvas = new();
        string[] labels = [.. reading.Types.Select(type => SvgCanvas.Fit(type, 260))];
        double left = 10 + labels.Max(label => SvgCanvas.Width(label)), right = left + BarWidth;
        (OxyColor shared, OxyColor own) = (Palette.Series[1], Palette.Series[4]);
        double y = ChartGrid.DrawLegend(canvas, [("Shared fields", shared), ("Own field", own)], left, right) + (RowHeight / 2) + 2;
        canvas.Label(right + 10, 10, "Total variance", colour: Palette.Muted);
        foreach (int type in Enumerable.Range(0, labels.Length).OrderByDescending(model.SharedFraction))
        {
            double total = model.LogPcf(type, type, 0), split = BarWidth * model.SharedFraction(type);
            canvas.Label(left - 8, y, labels[type], HorizontalAlignment.Right);
            canvas.Boxes([new OxyRect(left, y - 7, BarWidth, 14)], total > 0 ? own : Palette.Faint);
            canvas.Boxes([new OxyRect(left, y - 7, split, 14)], shared);
            if (reading.SharedFractionInterval(type) is { } interval)
            {
                (double from, double to) = (left + (BarWidth * interval.Lower), left + (BarWidth * interval.Upper));
                canvas.Boxes([new OxyRect(from, y - 0.75, double.Max(0, to - from), 1.5), new OxyRect(from - 0.75, y - 4, 1.5, 8), new OxyRect(to - 0.75, y - 4, 1.5, 8)], Palette.Ink);
            }

            canvas.Label(right + 10, y, Html.Fixed(total), colour: Palette.Muted);
            y += RowHeight;
        }

        for (int percent = 0; percent <= 100; percent += 25)
        {
            canvas.Label(left + (BarWidth * percent / 100), y, $"{percent}%", HorizontalAlignment.Center, 11, Palette.Muted);
        }

        return canvas.Finish(right + 110, y + 10);
    }
}
