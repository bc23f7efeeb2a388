using Lgcp.Math.Assessment;
using Lgcp.Math.Likelihood;
using Lgcp.Math.Numerics;
using Lgcp.Math.Simulation;
using Lgcp.Math.Solvers;
using Lgcp.Math.Work;

namespace Lgcp.Math.Uncertainty;

/// <summary>Simulates a pattern from a fitted model, and gives the likelihood that more shared fields gain on it by chance.</summary>
/// <param name="Refit">The fit to repeat, which starts from the model that is simulated.</param>
/// <param name="Background">How ρ₀ is estimated.</param>
/// <param name="LargerQ">The number of fields under the alternative.</param>
/// <param name="Seed">The study's seed.</param>
/// <param name="Index">Which simulation this is.</param>
internal sealed record NullReplicate(FitRequest Refit, BackgroundSettings Background, int LargerQ, long Seed, int Index) : Replicate
{
    private const int Attempts = 20;

    // The best single column at each scale is among the first starts, and it is nearly always the winner.
    private const int Starts = 10;

    public override double[] Compute(Workspace workspace, CancellationToken cancellation)
    {
        var simulator = FittedSimulator.Of(workspace, Background, Refit.Start!, cancellation);
        for (int attempt = 1; ; attempt++)
        {
            RandomStream random = new(Seed, "null", Refit.Q, Index, attempt);
            try
            {
                return [Gain(new Problem(simulator.Simulate(random, cancellation), Refit.Problem, cancellation), random.NextSeed(), cancellation)];
            }
            catch (BadInputException refusal) when (attempt == Attempts)
            {
                throw new BadInputException($"Patterns simulated for --rule test cannot be fitted. {refusal.Message} Or use another rule.", refusal);
            }
            catch (BadInputException)
            {
                // A simulation can miss the only places where a covariate varies; the data did not, so it is drawn again.
            }
        }
    }

    private double Gain(Problem problem, long seed, CancellationToken cancellation)
    {
        FitResult smaller = Fitter.Run(Refit, problem, null, cancellation), larger = smaller;
        for (int q = Refit.Q + 1; q <= LargerQ; q++)
        {
            larger = Fitter.Run(Refit with { Method = FitMethod.Search, Q = q, Start = larger.Model, Starts = Starts, Seed = seed }, problem, null, cancellation);
        }

        return smaller.NegLogLikelihood - larger.NegLogLikelihood;
    }
}
