using Lgcp.Math.Models;
using Lgcp.Math.Studies;

namespace Lgcp.Math.Results;

/// <summary>The held-out scores of the models compared. Lower is better.</summary>
public sealed record CrossValidationTable
{
    /// <summary>K.</summary>
    public int Folds { get; init; }

    /// <summary>L.</summary>
    public int Repeats { get; init; }

    /// <summary>What was dealt into folds.</summary>
    public SplitScheme Split { get; init; }

    /// <summary>How folds were scored.</summary>
    public ScoreKind Score { get; init; }

    /// <summary>One entry a model, by family, then q, then λ.</summary>
    public IReadOnlyList<GridCell> Cells { get; init; } = [];
}

/// <summary>One model and its K·L scores.</summary>
public sealed record GridCell
{
    /// <summary>The number of shared fields.</summary>
    public int Q { get; init; }

    /// <summary>The penalty.</summary>
    public double Lambda { get; init; }

    /// <summary>The correlation family.</summary>
    public CorrelationFamily Correlation { get; init; }

    /// <summary>The mean score.</summary>
    public double Mean { get; init; }

    /// <summary>The standard deviation of the scores.</summary>
    public double Sd { get; init; }

    /// <summary>The standard deviation over √(K·L).</summary>
    public double Se { get; init; }

    /// <summary>The mean minus the lowest mean in the table.</summary>
    public double Difference { get; init; }

    /// <summary>The standard error of that difference, with the scores paired by fold.</summary>
    public double DifferenceSe { get; init; }

    /// <summary>The scores, repeat by repeat and within it fold by fold.</summary>
    public IReadOnlyList<double> Scores { get; init; } = [];

    /// <summary>How many of the folds' fits did not converge.</summary>
    public int NotConverged { get; init; }

    /// <summary>That of the fit on all pairs, without the penalty.</summary>
    public double NegLogLikelihood { get; init; }

    /// <summary>α of the fit on all pairs, one row a type: the lasso path.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Alpha { get; init; } = [];
}
