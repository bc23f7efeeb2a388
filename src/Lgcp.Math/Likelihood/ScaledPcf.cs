using System.Runtime.CompilerServices;
using Lgcp.Math.Numerics;

namespace Lgcp.Math.Likelihood;

/// <summary>Tables of g divided by each node's largest entry, which cannot overflow whatever the parameters.</summary>
internal static class ScaledPcf
{
    /// <summary>Each node's largest log g. The matrix of log g is a covariance, so that is on its diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Shift(TypePairs typePairs, Table logPcf, Span<double> shift)
    {
        shift.Clear();
        for (int i = 0; i < typePairs.Types; i++)
        {
            ReadOnlySpan<double> row = logPcf[typePairs[i, i]];
            for (int node = 0; node < shift.Length; node++)
            {
                shift[node] = double.MaxNative(shift[node], row[node]);
            }
        }
    }

    /// <summary>target = exp(log g − shift).</summary>
    public static void Fill(Table target, Table logPcf, ReadOnlySpan<double> shift)
    {
        for (int pair = 0; pair < target.Rows; pair++)
        {
            logPcf[pair].CopyTo(target[pair]);
            Rows.AddScaled(target[pair], -1, shift);
            Rows.Exp(target[pair]);
        }
    }
}
