using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lgcp.Math.Numerics;

/// <summary>
/// Random numbers that depend on a seed and a task's name alone (xoshiro256++, Blackman and Vigna 2021).
/// <see cref="Random"/> does not promise the same sequence in later versions of .NET, and stored results rely on it.
/// </summary>
internal sealed class RandomStream
{
    private ulong _a, _b, _c, _d;
    private double? _spareNormal;

    public RandomStream(long seed, string purpose, params ReadOnlySpan<long> indices)
    {
        ulong state = Mix((ulong)seed);
        foreach (char letter in purpose)
        {
            state = Mix(state ^ letter);
        }

        foreach (long index in indices)
        {
            state = Mix(state ^ (ulong)index);
        }

        _a = Mix(state);
        _b = Mix(_a);
        _c = Mix(_b);
        _d = Mix(_c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(_a + _d, 23) + _a;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }

    /// <summary>A seed for a task of its own.</summary>
    public long NextSeed() => (long)(NextBits() >> 12);

    /// <summary>Uniform on [0, 1).</summary>
    public double Uniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    /// <summary>Uniform on 0, …, count − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Below(long count) => (long)System.Math.BigMul(NextBits(), (ulong)count, out _);

    /// <inheritdoc cref="Below(long)"/>
    public int Below(int count) => (int)Below((long)count);

    /// <summary>Standard normal, by the polar method.</summary>
    public double Normal()
    {
        if (_spareNormal is double spare)
        {
            _spareNormal = null;
            return spare;
        }

        double x, y, square;
        do
        {
            x = Uniform(-1, 1);
            y = Uniform(-1, 1);
            square = (x * x) + (y * y);
        }
        while (square is >= 1 or 0);

        double factor = double.Sqrt(-2 * double.Log(square) / square);
        _spareNormal = y * factor;
        return x * factor;
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
