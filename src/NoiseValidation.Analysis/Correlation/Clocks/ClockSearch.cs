using MathNet.Numerics;

namespace NoiseValidation.Analysis.Correlation.Clocks;

/// <summary>
/// Finds a wrong clock from what a true one leaves over: passes without an event, and events without a pass. With a
/// true clock those have nothing to do with each other, however regular the traffic is.
/// </summary>
/// <remarks>
/// Each pass without an event votes for the offsets that bring it one of the events without a pass. The best offset
/// must have more votes than the rate of such events explains, by a binomial test. A clock that jumps during the day,
/// by 25 s to 15 min or by whole hours, is found in the same way from the best run of passes. Each day is judged alone,
/// and one on which fewer than three flights pass the stations shows nothing.
/// </remarks>
internal static class ClockSearch
{
    private const int ScatterS = ClockPass.ScatterS;
    private const int FewestPasses = 3;

    /// <summary>
    /// Of naming a station on one day whose events have nothing to do with its passes, for each search.
    /// </summary>
    private const double RiskOfHours = 5e-3;
    private const double RiskOfDrift = 1e-3;
    private const double RiskOfAny = 1e-5;

    /// <summary>An offset must give an event to this many passes for each from which it takes one.</summary>
    private const int GainsPerLoss = 2;

    /// <summary>
    /// Beside a fault, the clock is surely true once it has fitted this many more passes than the offset.
    /// </summary>
    private const int SureLead = 5;

    /// <summary>A smaller offset in part of a day can be a change of route.</summary>
    private const int LeastPartialS = 25;

    /// <summary>
    /// The rate of events is taken over this long either side of a time, and for sparse ones over the longer.
    /// </summary>
    private const double BusyS = 300;
    private const double SparseS = 1800;

    /// <param name="passes">In order of time.</param>
    public static List<ClockFault> Find(List<ClockPass> passes)
    {
        if (Strongest(passes) is not { } fault)
        {
            return [];
        }

        var before = passes.FindAll(pass => pass.Time < fault.Suspect.Start);
        var after = passes.FindAll(pass => pass.Time >= fault.Suspect.End);
        return [.. Find(before), fault, .. Find(after)];
    }

    private static ClockFault? Strongest(List<ClockPass> passes)
    {
        var unheard = passes.FindAll(pass => !pass.Fits(0));
        if (unheard.Count < FewestPasses)
        {
            return null;
        }

        var votes = new OffsetVotes(unheard, events => events.Unexplained);
        Guess[] guesses =
        [
            new(
                votes.BestWithin(OffsetVotes.MostDriftS),
                RiskOfDrift / OffsetsWithin(OffsetVotes.MostDriftS),
                MayBePartial: true
            ),
            new(
                OffsetVotes.WholeHours.MaxBy(offsetS => votes[offsetS]),
                RiskOfHours / OffsetVotes.WholeHours.Count,
                MayBePartial: true
            ),
            new(votes.BestWithin(OffsetVotes.MostS), RiskOfAny / OffsetsWithin(OffsetVotes.MostS), MayBePartial: false),
        ];
        return guesses
            .Where(guess => votes[guess.OffsetS] >= FewestPasses)
            .OrderByDescending(guess => votes[guess.OffsetS])
            .Select(guess => Confirmed(passes, guess, votes))
            .FirstOrDefault(fault => fault is not null);
    }

    /// <summary>How many can be told apart.</summary>
    private static double OffsetsWithin(int mostS) => 2.0 * mostS / ScatterS;

    private static ClockFault? Confirmed(List<ClockPass> passes, Guess guess, OffsetVotes votes)
    {
        var witnesses = passes.ConvertAll(pass => Witness.Of(pass, guess.OffsetS));
        var (first, last) = BestRun(witnesses);
        var run = witnesses[first..(last + 1)];

        // The run is the best of about this many, which all had their chance.
        double runs = passes.Count * (passes.Count + 1.0) / 2;
        bool mayBePartial = guess.MayBePartial && Math.Abs(guess.OffsetS) >= LeastPartialS;
        if (!IsBeyondChance(witnesses, guess.Risk) && !(mayBePartial && IsBeyondChance(run, guess.Risk / runs)))
        {
            return null;
        }

        if (ClockFault.Refine(passes[first..(last + 1)], guess.OffsetS) is not { } offsetS)
        {
            return null;
        }

        double? trueUntil = SurelyTrueAt(Enumerable.Reverse(witnesses[..first]));
        double? trueFrom = SurelyTrueAt(witnesses[(last + 1)..]);
        return new(offsetS, votes.HasRival(guess.OffsetS))
        {
            Suspect = new(trueUntil ?? double.NegativeInfinity, trueFrom ?? double.PositiveInfinity),
            Shown = new(
                trueUntil is null ? double.NegativeInfinity : passes[first].Time,
                trueFrom is null ? double.PositiveInfinity : passes[last].Time
            ),
        };
    }

    /// <summary>The consecutive passes that together speak most for the offset.</summary>
    private static (int First, int Last) BestRun(List<Witness> witnesses)
    {
        (int First, int Last) best = (0, 0);
        int bestLead = 0;
        int first = 0;
        int lead = 0;
        for (int i = 0; i < witnesses.Count; i++)
        {
            if (lead <= 0)
            {
                first = i;
                lead = 0;
            }

            lead += witnesses[i].Vote;
            if (lead > bestLead)
            {
                best = (first, i);
                bestLead = lead;
            }
        }

        return best;
    }

    /// <summary>The time of the pass by which the true clock has a sure lead; null if it never has.</summary>
    private static double? SurelyTrueAt(IEnumerable<Witness> awayFromFault)
    {
        int lead = 0;
        foreach (var witness in awayFromFault)
        {
            lead -= witness.Vote;
            if (lead >= SureLead)
            {
                return witness.Time;
            }
        }

        return null;
    }

    private static bool IsBeyondChance(List<Witness> witnesses, double risk)
    {
        int gains = witnesses.Count(witness => witness.Vote > 0);
        int losses = witnesses.Count(witness => witness.Vote < 0);
        if (gains < FewestPasses || gains <= GainsPerLoss * losses)
        {
            return false;
        }

        // The binomial distribution's upper tail.
        double[] chances = [.. witnesses.Select(witness => witness.Chance).OfType<double>()];
        return SpecialFunctions.BetaRegularized(gains, chances.Length - gains + 1, chances.Average()) < risk;
    }

    /// <param name="Risk">That is allowed for this one offset.</param>
    /// <param name="MayBePartial">Whether a clock can jump by so much during a day.</param>
    private sealed record Guess(int OffsetS, double Risk, bool MayBePartial);

    /// <summary>What one pass says of an offset.</summary>
    /// <param name="Vote">1 if only the offset gives it an event, -1 if only a true clock does, and else 0.</param>
    /// <param name="Chance">Of a vote of 1 by accident; null if a true clock gives it an event.</param>
    private readonly record struct Witness(double Time, int Vote, double? Chance)
    {
        public static Witness Of(ClockPass pass, int offsetS)
        {
            if (pass.Fits(0))
            {
                return new(pass.Time, Vote: pass.Fits(offsetS) ? 0 : -1, Chance: null);
            }

            const double windowS = ScatterS + 0.5;
            int Within(double seconds) => pass.Events.UnexplainedNear(pass.Time + offsetS, seconds);
            int fitting = Within(windowS);
            double busy = (Within(BusyS) - fitting) * windowS / (BusyS - windowS);
            double sparse = Within(SparseS) * windowS / SparseS;
            return new(pass.Time, Vote: Math.Min(1, fitting), Chance: Math.Min(1, Math.Max(busy, sparse)));
        }
    }
}
