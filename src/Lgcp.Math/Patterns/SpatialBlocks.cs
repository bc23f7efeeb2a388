using Lgcp.Math.Numerics;

namespace Lgcp.Math.Patterns;

/// <summary>Cuts each sample into squares, on a grid with a random origin.</summary>
internal static class SpatialBlocks
{
    /// <summary>Each point's block, and the number of blocks that hold a point.</summary>
    public static (int[] Blocks, int Count) Assign(PointPattern pattern, double side, RandomStream random)
    {
        double shiftX = random.Uniform(), shiftY = random.Uniform();
        Dictionary<(int, long, long), int> numbers = [];
        int[] blocks = new int[pattern.Count];
        for (int point = 0; point < blocks.Length; point++)
        {
            int sample = pattern.Samples[point], origin = pattern.SampleStarts[sample];
            long column = (long)double.Floor(((pattern.X[point] - pattern.X[origin]) / side) + shiftX);
            long row = (long)double.Floor(((pattern.Y[point] - pattern.Y[origin]) / side) + shiftY);
            numbers.TryAdd((sample, column, row), numbers.Count);
            blocks[point] = numbers[(sample, column, row)];
        }

        return (blocks, numbers.Count);
    }
}
