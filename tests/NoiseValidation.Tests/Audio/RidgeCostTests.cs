using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Audio;

/// <summary>Ridges that are drawn by their costs alone must move as simulated autothrottles do.</summary>
public class RidgeCostTests
{
    private const double WithinShare = 0.1;

    /// <summary>For each landing and frame, the whole bins by which the tone moves.</summary>
    private static readonly int[][] ThrottleMoves = [.. Enumerable.Range(7000, 600).Select(MovesOfThrottle)];

    private static double MeanMove => ThrottleMoves.SelectMany(moves => moves).Average(Math.Abs);

    private static double MeanTurn =>
        ThrottleMoves.SelectMany(moves => moves.Zip(moves.Skip(1), (last, next) => next - last)).Average(Math.Abs);

    [Fact]
    public void AFirstRidgeMovesAsFarAsAThrottle()
    {
        var sizes = Enumerable.Range(-20, 41).Select(Math.Abs).ToList();
        double Odds(int bins) => OddsOf(bins * RidgeCosts.Move);

        double meanMove = sizes.Sum(bins => bins * Odds(bins)) / sizes.Sum(Odds);

        Assert.Equal(MeanMove, meanMove, WithinShare * MeanMove);
    }

    [Fact]
    public void ASmoothRidgeMovesAndTurnsAsFarAsAThrottle()
    {
        int[] moves = DrawSmoothMoves(frames: 2000, sweeps: 200);

        double meanTurn = moves.Zip(moves.Skip(1), (last, next) => next - last).Average(Math.Abs);

        Assert.Equal(MeanMove, moves.Average(Math.Abs), WithinShare * MeanMove);
        Assert.Equal(MeanTurn, meanTurn, WithinShare * MeanTurn);
    }

    private static double OddsOf(double cost) => Math.Exp(-cost / RidgeCosts.EvidencePerNat);

    private static int[] MovesOfThrottle(int seed)
    {
        var n1At = SimulatedThrottle.Through(n1Pct: 50, time: 0, new(seed));
        int BinIn(int frame) => (int)Math.Round(Math.Log(n1At(frame * ToneMap.FrameS)) / ToneMap.Step);
        return [.. Enumerable.Range(-120, 240).Select(frame => BinIn(frame + 1) - BinIn(frame))];
    }

    /// <summary>Metropolis's algorithm over a ring of frames. The rings of all sweeps follow each other.</summary>
    private static int[] DrawSmoothMoves(int frames, int sweeps)
    {
        int[] slopes = SmoothRidge.Slopes;
        int[] ring = [.. Enumerable.Repeat(Array.IndexOf(slopes, 0), frames)];
        double TurnCost(int slope, int other) =>
            Math.Abs(slope - other) > 1
                ? double.PositiveInfinity
                : RidgeCosts.SmoothTurn * Math.Abs(slopes[slope] - slopes[other]);
        double Cost(int frame, int slope) =>
            RidgeCosts.SmoothMove * Math.Abs(slopes[slope])
            + TurnCost(slope, ring[(frame + 1) % frames])
            + TurnCost(slope, ring[(frame + frames - 1) % frames]);

        var random = new Random(1);
        List<int> moves = [];
        for (int step = 0; step < sweeps * frames; step++)
        {
            int frame = step % frames;
            int tried = Math.Clamp(ring[frame] + random.Next(-1, 2), 0, slopes.Length - 1);
            if (random.NextDouble() < OddsOf(Cost(frame, tried) - Cost(frame, ring[frame])))
            {
                ring[frame] = tried;
            }

            moves.Add(slopes[ring[frame]]);
        }

        return [.. moves];
    }
}
