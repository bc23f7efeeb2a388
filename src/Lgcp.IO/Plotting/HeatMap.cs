using OxyPlot;

namespace Lgcp.IO.Plotting;

/// <summary>A symmetric matrix as coloured cells.</summary>
/// <param name="Names">The rows and columns, in order.</param>
/// <param name="Value">A cell's value; NaN leaves it blank.</param>
/// <param name="Limit">The value with the deepest colour.</param>
/// <param name="Title">What the colours show.</param>
internal sealed record HeatMap(IReadOnlyList<string> Names, Func<int, int, double> Value, double Limit, string Title)
{
    /// <summary>The cells that get a dot.</summary>
    public Func<int, int, bool> IsMarked { get; init; } = (_, _) => false;

    public string Draw()
    {
        SvgCanvas canvas = new();
        int count = Names.Count;
        double font = count > 48 ? 9 : count > 20 ? 11 : 12;
        string[] labels = [.. Names.Select(name => SvgCanvas.Fit(name, count > 36 ? 210 : 300, font))];
        double margin = 10 + labels.Max(label => SvgCanvas.Width(label, font));
        double cell = double.Floor(double.Min(count <= 3 ? 72 : 46, (SvgCanvas.FullWidth - margin - 10) / count)), side = cell * count, top = 52;
        (int Row, int Column, double Value, OxyRect Box)[] cells =
        [
            .. from i in Enumerable.Range(0, count)
               from j in Enumerable.Range(0, count)
               select (i, j, Value(i, j), new OxyRect(margin + (j * cell), top + (i * cell), cell - 1, cell - 1)),
        ];
        foreach (var shade in cells.GroupBy(entry => double.IsNaN(entry.Value) ? OxyColor.Parse("#DDE0E4") : Palette.Diverging(entry.Value / Limit)))
        {
            canvas.Boxes(shade.Select(entry => entry.Box), shade.Key);
        }

        foreach ((int row, int column, double value, OxyRect box) in cells.Where(entry => !double.IsNaN(entry.Value)))
        {
            OxyColor ink = double.Abs(value) > 0.7 * Limit ? OxyColors.White : Palette.Ink;
            if (cell >= 40)
            {
                canvas.Label(box.Center.X, box.Center.Y, Signed(value), HorizontalAlignment.Center, 11, ink);
            }

            if (IsMarked(row, column))
            {
                canvas.Dots([cell >= 40 ? new ScreenPoint(box.Right - 7, box.Top + 7) : box.Center], ink, double.Min(5, cell / 3));
            }
        }

        foreach ((int i, string label) in labels.Index())
        {
            canvas.Label(margin - 6, top + ((i + 0.5) * cell), label, HorizontalAlignment.Right, font);
            canvas.Label(margin + ((i + 0.5) * cell), top + side + 7, label, HorizontalAlignment.Right, font, angle: -50);
        }

        double key = double.Min(side - 1, 300);
        canvas.Label(margin, 8, Title, colour: Palette.Muted);
        for (int step = 0; step <= 40; step++)
        {
            canvas.Boxes([new OxyRect(margin + (key * step / 41), 19, (key / 41) + 0.6, 9)], Palette.Diverging((step - 20) / 20.0));
        }

        canvas.Label(margin, 38, Signed(-Limit), size: 11, colour: Palette.Muted);
        canvas.Label(margin + (key / 2), 38, "0", HorizontalAlignment.Center, 11, Palette.Muted);
        canvas.Label(margin + key, 38, Signed(Limit), HorizontalAlignment.Right, 11, Palette.Muted);
        return canvas.Finish(margin + double.Max(side, SvgCanvas.Width(Title)) + 8, top + side + (0.77 * margin) + 12);
    }

    private static string Signed(double value) => double.Abs(value) < 0.005 ? "0" : $"{value:0.00}".Replace('-', '−');
}
