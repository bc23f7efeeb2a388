using System.Runtime.CompilerServices;
using Lgcp.Math.Likelihood;
using Lgcp.Math.Numerics;

namespace Lgcp.Math.CrossValidation;

/// <summary>The paper's split: the pairs of each type pair are dealt into equal folds.</summary>
internal sealed class PairFolds : FoldSplit
{
    // Each stored pair's fold, by tile; none when pairs are streamed.
    private readonly ushort[][] _labels;

    public PairFolds(Problem problem, SplitRecipe recipe, PairTally[]? stored, CancellationToken cancellation)
    {
        _labels = [.. (problem.Tiles ?? []).Select(tile => new ushort[tile.First.Length])];
        Tallies = stored ?? EmptyTallies(problem, recipe.Folds);
        if (stored is null)
        {
            problem.ForEachPair(new Sink(Dealer(problem, recipe), Tallies, _labels), cancellation);
        }
    }

    public override long Bytes => TallyBytes + _labels.Sum(labels => 2L * labels.Length);

    public override long[] FoldSizes => [.. Tallies.Select(tally => (long)tally.Count())];

    protected override PairTally[] Tallies { get; }

    /// <summary>Gives the folds of the problem's pairs, in the problem's order.</summary>
    public static FoldDealer Dealer(Problem problem, SplitRecipe recipe) => new(
        [.. Enumerable.Range(0, problem.TypePairs.Count).Select(pair => (long)problem.Total.Count(pair))],
        recipe.Folds,
        new RandomStream(recipe.Seed, "pair folds", recipe.Repeat));

    public override PairSet Training(Problem problem, int fold)
    {
        PairTally tally = new(problem, problem.Total.Values);
        tally.Add(-1, Tallies[fold]);
        return new PairSet(tally, (tile, from, to, chosen) => Choose(_labels[tile.Index], fold, false, from, to, chosen));
    }

    public override PairSet HeldOut(Problem problem, int fold) =>
        new(Tallies[fold], (tile, from, to, chosen) => Choose(_labels[tile.Index], fold, true, from, to, chosen));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Choose(ushort[] labels, int fold, bool inFold, int from, int to, Span<int> chosen)
    {
        int count = 0, flip = inFold ? 0 : 1;
        for (int pair = from; pair < to; pair++)
        {
            chosen[count] = pair;
            count += (labels[pair] == fold ? 1 : 0) ^ flip;
        }

        return count;
    }

    private struct Sink(FoldDealer dealer, PairTally[] tallies, ushort[][] labels) : IPairSink
    {
        private int _tile, _place;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in PlacedPair pair)
        {
            int fold = dealer.Next(pair.TypePair);
            tallies[fold].Add(pair);
            if (_tile < labels.Length)
            {
                labels[_tile][_place++] = (ushort)fold;
                (_tile, _place) = _place == labels[_tile].Length ? (_tile + 1, 0) : (_tile, _place);
            }
        }
    }
}
