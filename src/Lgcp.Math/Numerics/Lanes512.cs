using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Lgcp.Math.Numerics;

/// <summary>Eight doubles, on processors with AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> _value = lanes;

    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left._value + right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left._value - right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left._value * right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left._value / right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 All(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) => new(Vector512.MultiplyAddEstimate(left._value, right._value, addend._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Exp(Lanes512 value) => new(Vector512.Exp(value._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Log(Lanes512 value) => new(Vector512.Log(value._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(double* table, nint rowLength, int* rows, double* target, nint targetStride)
    {
        Vector512<long> front = Vector512.Create(0, 1, 8, 9, 4, 5, 12, 13L), back = Vector512.Create(2, 3, 10, 11, 6, 7, 14, 15L);
        for (double* end = table + rowLength; table < end; table += 4, target += 4 * targetStride)
        {
            Vector512<double> a = Vector512.Create(Vector256.Load(table + (rows[0] * rowLength)), Vector256.Load(table + (rows[4] * rowLength)));
            Vector512<double> b = Vector512.Create(Vector256.Load(table + (rows[1] * rowLength)), Vector256.Load(table + (rows[5] * rowLength)));
            Vector512<double> c = Vector512.Create(Vector256.Load(table + (rows[2] * rowLength)), Vector256.Load(table + (rows[6] * rowLength)));
            Vector512<double> d = Vector512.Create(Vector256.Load(table + (rows[3] * rowLength)), Vector256.Load(table + (rows[7] * rowLength)));
            Vector512<double> evenAb = Avx512F.UnpackLow(a, b), oddAb = Avx512F.UnpackHigh(a, b);
            Vector512<double> evenCd = Avx512F.UnpackLow(c, d), oddCd = Avx512F.UnpackHigh(c, d);
            Avx512F.PermuteVar8x64x2(evenAb, front, evenCd).Store(target);
            Avx512F.PermuteVar8x64x2(oddAb, front, oddCd).Store(target + targetStride);
            Avx512F.PermuteVar8x64x2(evenAb, back, evenCd).Store(target + (2 * targetStride));
            Avx512F.PermuteVar8x64x2(oddAb, back, oddCd).Store(target + (3 * targetStride));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => _value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector512.Sum(_value);
}
