using Lgcp.Math.Models;

namespace Lgcp.Math.Solvers;

/// <summary>The elastic net on the loadings: Lasso·Σ|α| + Ridge·Σα²/2.</summary>
internal readonly record struct Penalty(double Lasso, double Ridge)
{
    public static Penalty From(double lambda, double l1Ratio) => new(lambda * l1Ratio, lambda * (1 - l1Ratio));

    public double Of(ReadOnlySpan<double> loadings)
    {
        double sum = 0;
        foreach (double loading in loadings)
        {
            sum += (Lasso * double.Abs(loading)) + (Ridge * loading * loading / 2);
        }

        return sum;
    }

    public double Of(ModelParameters model) => Of([.. model.Loadings.SelectMany(row => row)]);
}
