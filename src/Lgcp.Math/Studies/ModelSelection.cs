using Lgcp.Math.CrossValidation;
using Lgcp.Math.Results;
using Lgcp.Math.Uncertainty;
using Lgcp.Math.Work;

namespace Lgcp.Math.Studies;

/// <summary>A cross-validation table, what the rules made of it, and the model to refit.</summary>
internal sealed record SelectedModel(CrossValidationTable Table, Selection Selection, ModelChoice Model);

/// <summary>Chooses q and λ: in two steps, as the paper does, or on the full grid.</summary>
internal sealed class ModelSelection(Analysis analysis, ModelGrid grid)
{
    private const int CellsAtOnce = 12;

    private StudyOptions Options => analysis.Options;

    public async Task<SelectedModel> RunAsync()
    {
        CheckFolds();
        int[] fields = Options.FieldCounts(analysis.Data.Types.Count);
        ModelChoice[] unpenalised = [.. fields.SelectMany(q => Options.Families().Select(family => new ModelChoice(family, q, 0)))];
        int penalties = Options.FullGrid ? Options.Penalties()?.Length ?? 11 : 1;
        Forecast(unpenalised.Sum(model => model.Q == 0 ? 1 : penalties));
        GridCell[][] rows = await Fanout.MapAsync(
            unpenalised.Length, CellsAtOnce, async i => await CellsAsync(unpenalised[i], Options.FullGrid ? await grid.PenaltiesAsync(unpenalised[i]) : [0]));
        List<GridCell> cells = [.. rows.SelectMany(row => row)];
        GridCell minimum = SelectionRules.Minimum(cells), oneSe = SelectionRules.OneStandardError(cells);
        GridCell chosen = Options.Rule == SelectionRule.OneStandardError ? oneSe : minimum;
        FieldTest[]? tests = null;
        if (Options.Rule == SelectionRule.Test)
        {
            (int q, tests) = await new FieldCountTest(analysis, grid).RunAsync(minimum.Correlation, fields);
            chosen = SelectionRules.Minimum([.. cells.Where(cell => cell.Q == q && cell.Correlation == minimum.Correlation)]);
        }

        if (!Options.FullGrid && chosen.Q > 0 && analysis.Data.Types.Count > 2)
        {
            double[] positive = [.. (await grid.PenaltiesAsync(Choice(chosen))).Where(lambda => lambda > 0)];
            Forecast(positive.Length);
            GridCell[] path = await CellsAsync(Choice(chosen), positive);
            cells.AddRange(path);
            chosen = SelectionRules.Minimum([chosen, .. path]);
        }

        grid.Progress.Forecast(0);
        return new SelectedModel(
            new CrossValidationTable { Folds = Options.Folds, Repeats = Options.Repeats, Split = Options.Split, Score = Options.Score, Cells = ScoreStatistics.Compared(cells) },
            new Selection
            {
                QMin = minimum.Q,
                LambdaMin = minimum.Lambda,
                QOneSe = oneSe.Q,
                LambdaOneSe = oneSe.Lambda,
                QTest = tests is null ? null : chosen.Q,
                Tests = tests,
                Q = chosen.Q,
                Lambda = chosen.Lambda,
            },
            Choice(chosen));
    }

    private static ModelChoice Choice(GridCell cell) => new(cell.Correlation, cell.Q, cell.Lambda);

    private Task<GridCell[]> CellsAsync(ModelChoice model, double[] penalties) =>
        Fanout.MapAsync(penalties.Length, CellsAtOnce / 3, i => grid.CellAsync(model with { Lambda = penalties[i] }));

    private void Forecast(int cells) => grid.Progress.Forecast(cells * ((Options.Folds * Options.Repeats) + 1));

    private void CheckFolds()
    {
        long pairs = analysis.Data.Pairs;
        if (Options.Folds > long.Min(pairs, OptionChecks.MaxFolds))
        {
            throw new BadInputException(Options.Folds > pairs
                ? $"There are {pairs:N0} pairs in range, too few for {Options.Folds:N0} folds. Use fewer --folds, or a larger --range."
                : $"{Options.Folds:N0} folds are over the limit of {OptionChecks.MaxFolds:N0}. Use fewer --folds and more --repeats.");
        }
    }
}
