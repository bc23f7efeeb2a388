using Lgcp.Math.Results;
using Lgcp.Silo.Requests;

namespace Lgcp.Cli.Output;

/// <summary>The cross-validation table, with each rule's choice marked.</summary>
internal static class SelectionSection
{
    public static void Write(TextPage page, StudyResult result)
    {
        if (result is not { CrossValidation: { } table, Selection: { } selection })
        {
            return;
        }

        bool families = table.Cells.DistinctBy(cell => cell.Correlation).Count() > 1;
        GridCell? Best(int q, double lambda) => table.Cells.Where(cell => cell.Q == q && cell.Lambda == lambda).MinBy(cell => cell.Mean);
        GridCell? min = Best(selection.QMin, selection.LambdaMin), oneSe = Best(selection.QOneSe, selection.LambdaOneSe);
        string Notes(GridCell cell) => string.Join(", ", new[]
        {
            ReferenceEquals(cell, min) ? "MIN" : null,
            ReferenceEquals(cell, oneSe) ? "1-SE" : null,
            cell.Q == selection.Q && cell.Lambda == selection.Lambda && cell.Correlation == result.Model?.Correlation ? "refitted" : null,
            cell.NotConverged > 0 ? $"{cell.NotConverged} not converged" : null,
        }.OfType<string>());

        page.Heading($"Cross-validation: {table.Folds} folds of {SettingValue.NameOf(table.Split)}, {Figures.Count(table.Repeats, "repeat")}, {SettingValue.NameOf(table.Score)} score (lower is better)");
        page.Table(
            [">q", ">lambda", .. families ? ["correlation"] : Array.Empty<string>(), ">mean", ">se", ">above best", ">paired se", ""],
            table.Cells.Select(IReadOnlyList<string> (cell) =>
            [
                $"{cell.Q}", Figures.Short(cell.Lambda), .. families ? [SettingValue.NameOf(cell.Correlation)] : Array.Empty<string>(),
                $"{cell.Mean:F2}", $"{cell.Se:F2}", $"{cell.Difference:F2}", $"{cell.DifferenceSe:F2}", Notes(cell),
            ]));
        page.Line("").Paragraph($"MIN chooses q = {selection.QMin}; 1-SE chooses q = {selection.QOneSe}{(selection.QTest is { } tested ? $"; the test chooses q = {tested}" : "")}.");
        foreach (FieldTest test in selection.Tests ?? [])
        {
            page.Paragraph($"Test of whether q = {test.Q} is enough: statistic {Figures.Short(test.Statistic)}, p = {Figures.Short(test.P, 2)}.");
        }
    }
}
