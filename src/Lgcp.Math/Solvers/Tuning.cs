namespace Lgcp.Math.Solvers;
#pragma warning disable
internal static class Tuning
{
    public static double Get(string n, double d) => Environment.GetEnvironmentVariable(n) is string s ? double.Parse(s) : d;
    public static double Floor = Get("FLOOR", 1), Power = Get("POWER", 0.5), Mode = Get("MODE", 0), Cold = Get("COLD", 1), Anderson = Get("AND", 4), Screen = Get("SCREEN", 0.01), Down = Get("DOWN", 4), Up = Get("UP", 4), Phase = Get("PHASE", 0.5);
    public static long Iterations, Factors, Values, Sweeps, Solves;
    public static bool Trace = Get("TRACE", 0) > 0;
}
