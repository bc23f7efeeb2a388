namespace Lgcp.Math.Likelihood;

/// <summary>Which of a set's pairs a likelihood sums over.</summary>
internal enum PairClass
{
    All,
    SameType,
    CrossType,

    /// <summary>The cross-type pairs, each given that its types differ.</summary>
    CrossConditional,
}

/// <summary>Writes the indices of the chosen pairs of a run of a tile, each at most twice, and gives their number.</summary>
internal delegate int PairFilter(PairTile tile, int from, int to, Span<int> chosen);

/// <summary>Some of a problem's pairs.</summary>
/// <param name="Tally">Their sums.</param>
/// <param name="Filter">Picks them from the stored pairs; null picks all.</param>
/// <param name="Weight">What each pick counts for.</param>
internal sealed record PairSet(PairTally Tally, PairFilter? Filter = null, double Weight = 1);
