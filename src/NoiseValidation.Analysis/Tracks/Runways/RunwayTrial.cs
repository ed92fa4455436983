namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>
/// Holds the opening of a track against one runway: whether the aircraft can have come from it, straight or by a turn.
/// The names are a departure's. For an arrival, flown backwards, the entry is the exit and the climb is the glide.
/// </summary>
internal sealed class RunwayTrial(RunwayUse use, TrackOpening opening)
{
    /// <summary>No turn is flown below this, which is 300 ft.</summary>
    private const double LowestTurnM = 90;

    /// <summary>And hardly any is completed below this.</summary>
    private const double UsualLowestTurnM = 150;

    /// <summary>Up to this height over the runway, an aircraft may be using it.</summary>
    private const double JustAboveM = 100;

    /// <summary>A fix this near the centre line may be on it, though that says nothing for the runway.</summary>
    private const double PerhapsInLineM = 250;

    // A track follows the centre line within this, which widens beyond the runway's end as its bearing is inexact.
    private const double CloselyM = 40;
    private const double CloselyWidening = 0.008;

    private const double FastestTaxiMps = 15;
    private const double EntryStepM = 200;

    /// <summary>Covers the steps between entries, a position's error, and a rapid exit.</summary>
    private const double EntrySlackM = 250;

    /// <summary>The least time that a roll from taxi speed loses against flying the same distance.</summary>
    private const double RollLossS = 15;

    // An aircraft waits within this distance of the centre line, and is taken to have gone soon after.
    private const double HoldingPointM = 150;
    private const double LongestWaitS = 200;

    /// <summary>Farther than an aircraft moves in crossing a runway.</summary>
    private const double WellAlongM = 800;

    private readonly LocalFix first = opening.First;
    private readonly double alongM = use.Along(opening.First.Position);

    /// <summary>Null if the aircraft cannot have used the runway.</summary>
    public RunwayFit? Fit()
    {
        bool straight = CanBeStraightOut();
        if (!straight && !CanHaveTurned())
        {
            return null;
        }

        bool follows = straight && Follows();
        bool inLine = follows || (straight && use.IsInFunnel(first.Position));
        bool staysInLine = inLine && use.IsInFunnel(opening.Next.Position) && GainM(first, opening.Next) > 0;
        bool onRunway = inLine && IsAtRunway();
        var waiting = WaitingFix();
        bool leftFromWait = inLine && waiting is not null && GainM(waiting, first) > WellAlongM;
        bool leftFromRunway =
            onRunway && IsTooLowToHaveTurned() && staysInLine && GainM(first, opening.Next) > WellAlongM;
        return new(use)
        {
            StartsInLine = inLine,
            StaysInLine = staysInLine,
            Follows = follows,
            WasSeenThere = onRunway || waiting is not null,
            LeftAlongIt = leftFromWait || leftFromRunway,
        };
    }

    private double GainM(LocalFix from, LocalFix to) => use.Along(to.Position) - use.Along(from.Position);

    private bool IsAtRunway() => alongM < use.PavedToM && first.MayBeBelow(use.Origin.Z + JustAboveM);

    /// <summary>Higher up, an aircraft over a runway can be turning across it from another.</summary>
    private bool IsTooLowToHaveTurned() => !first.MayBeAbove(use.Origin.Z + UsualLowestTurnM);

    private bool CanBeStraightOut()
    {
        bool nearLine = use.IsInFunnel(first.Position, leastHalfWidthM: PerhapsInLineM);
        return nearLine
            && HeightFitsStraightOut(first)
            && CanGoOnToNext()
            && use.EntriesM(EntryStepM).Any(entryM => HasTimeFor(entryM, Math.Abs(alongM - entryM)));
    }

    private bool HeightFitsStraightOut(LocalFix fix)
    {
        double along = use.Along(fix.Position);
        return fix.MayBeBelow(use.CeilingAt(along)) && fix.MayBeAbove(use.StraightFloorAt(along));
    }

    private bool CanGoOnToNext()
    {
        var next = opening.Next;
        if (!next.MayBeAbove(use.Origin.Z + LowestTurnM))
        {
            return use.IsInFunnel(next.Position, leastHalfWidthM: PerhapsInLineM) && GainM(first, next) > 0;
        }

        double straightM = Math.Max(0, use.EarliestTurnM(use.PavedFromM) - alongM);
        return FlightEnvelope.CanReach(first, use.Outward, straightM, next, fromRunway: IsAtRunway());
    }

    /// <summary>Any path will do, so there need only be height and time for the shortest.</summary>
    private bool CanHaveTurned() => use.EntriesM(EntryStepM).Any(CanHaveTurnedFrom);

    private bool CanHaveTurnedFrom(double entryM)
    {
        double turnM = use.EarliestTurnM(entryM);
        double asideM = use.Across(first.Position);
        double pathM = turnM + FlightEnvelope.ShortestPathM(alongM - turnM, asideM, FlightEnvelope.TightestTurnM);
        double floorZ = Math.Max(use.Origin.Z + LowestTurnM, use.FloorAt(pathM));
        return first.MayBeAbove(floorZ) && HasTimeFor(entryM, pathM - entryM);
    }

    /// <summary>
    /// Whether it had time to taxi from where it was last on the ground to an entry, and go this far from there.
    /// </summary>
    private bool HasTimeFor(double entryM, double distanceM)
    {
        if (opening.Taxiing is not { } taxiing)
        {
            return true;
        }

        double taxiM = (use.OnCentreLine(entryM) - taxiing.Position).GroundLength;
        double leftS = first.Time - taxiing.Time - Math.Max(0, taxiM - EntrySlackM) / FastestTaxiMps;
        double reachM = Math.Max(0, leftS - RollLossS) * FlightEnvelope.FastestFromRunwayMps(leftS);
        double rollingM = FastestTaxiMps * Math.Min(leftS, RollLossS);
        return leftS >= 0 && distanceM <= EntrySlackM + rollingM + reachM;
    }

    /// <summary>The last fix on the ground, if that is at one of the runway's usual entries shortly before.</summary>
    private LocalFix? WaitingFix()
    {
        if (opening.Taxiing is not { } taxiing || first.Time - taxiing.Time > LongestWaitS)
        {
            return null;
        }

        double along = use.Along(taxiing.Position);
        bool atAnEntry = along > use.PavedFromM - HoldingPointM && along < use.UsualEntriesToM;
        return atAnEntry && use.Across(taxiing.Position) < HoldingPointM ? taxiing : null;
    }

    /// <summary>The stretch is judged in three parts, whose means are rid of much of the noise.</summary>
    private bool Follows()
    {
        var stretch = opening.Stretch;
        if (stretch.Count == 0 || GainM(first, stretch[^1]) <= 0 || !HeightFitsStraightOut(stretch[^1]))
        {
            return false;
        }

        return stretch
            .Index()
            .GroupBy(fix => fix.Index * TrackOpening.LeastStretchFixes / stretch.Count, fix => fix.Item.Position)
            .Select(part => part.Aggregate((sum, position) => sum + position) * (1.0 / part.Count()))
            .All(mean => use.Across(mean) < CloselyM + CloselyWidening * use.Beyond(mean));
    }
}
