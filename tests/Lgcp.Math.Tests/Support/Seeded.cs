using CsCheck;

namespace Lgcp.Math.Tests.Support;

/// <summary>Runs a property on the same generated cases every time.</summary>
internal static class Seeded
{
    // CsCheck's own seed fixes only its first case, so each case gets a stream of its own.
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> property)
    {
        for (uint stream = 1; stream <= count; stream++)
        {
            T value = cases.Generate(new PCG(stream, stream * 0x9E3779B97F4A7C15), null, out _);
            if (Record.Exception(() => property(value)) is Exception failure)
            {
                throw new InvalidOperationException($"The property fails for {value}.", failure);
            }
        }
    }
}
