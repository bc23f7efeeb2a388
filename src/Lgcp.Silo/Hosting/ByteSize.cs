using System.Globalization;

namespace Lgcp.Silo.Hosting;

/// <summary>Sizes as people write them.</summary>
internal static class ByteSize
{
    /// <summary>The bytes in <c>1000</c>, <c>512MiB</c> or <c>1.5 GB</c>; null for anything else.</summary>
    public static long? Parse(string text)
    {
        string number = text.Trim().TrimEnd([.. "kmgtibKMGTIB"]);
        double unit = text.Trim()[number.Length..].ToUpperInvariant() switch
        {
            "" or "B" => 1,
            [char prefix and not ('I' or 'B'), 'B'] => double.Pow(1000, Power(prefix)),
            [char prefix and not ('I' or 'B'), .. "" or "I" or "IB"] => double.Pow(1024, Power(prefix)),
            _ => double.NaN,
        };
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double count) && count * unit is >= 0 and < long.MaxValue
            ? (long)(count * unit)
            : null;
    }

    private static int Power(char prefix) => "KMGT".IndexOf(prefix, StringComparison.Ordinal) + 1;
}
