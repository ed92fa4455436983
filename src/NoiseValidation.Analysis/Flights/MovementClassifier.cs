using NoiseValidation.Analysis.Tracks;
using NoiseValidation.Analysis.Tracks.Runways;

namespace NoiseValidation.Analysis.Flights;

/// <summary>
/// Decides a run's operation, and what its track says of the runway. The track is believed before the flight list,
/// whose labels may recur.
/// </summary>
internal sealed class MovementClassifier(Airport airport, Func<List<LocalFix>, FlightIdentity> identify)
{
    /// <summary>A declared operation is believed only for a track that comes this near.</summary>
    private const double NearM = 30_000;

    /// <summary>A round trip takes longer than this, and so does each of its halves.</summary>
    private const int ShortestRoundTripS = 60;
    private const int ShortestHalfS = 20;

    private readonly RunwayFinder departures = new(airport, Operation.Departure);
    private readonly RunwayFinder arrivals = new(airport, Operation.Arrival);

    /// <summary>One movement; or two for a round trip, which is cut where it is farthest away.</summary>
    public IEnumerable<Movement> Classify(AirborneRun run, Trajectory path)
    {
        var reversed = path.Reversed();
        var leaving = departures.Examine(path, run.FromStop());
        var landing = arrivals.Examine(reversed, run.BackFromStop());
        if (leaving.ReachesARunway && landing.ReachesARunway && path.Count > ShortestRoundTripS)
        {
            int turn = Enumerable
                .Range(ShortestHalfS, path.Count - 2 * ShortestHalfS)
                .MaxBy(i => path.Positions[i].GroundLength);
            return
            [
                Half(Operation.Departure, path.Slice(0, turn), run, leaving),
                Half(Operation.Arrival, path.Slice(turn, path.Count - 1), run, landing),
            ];
        }

        var identity = identify(run.Fixes);
        var operation = (leaving.ReachesARunway, landing.ReachesARunway) switch
        {
            (true, _) => Operation.Departure,
            (_, true) => Operation.Arrival,
            _ => OperationOffTheCentreLines(path, reversed, identity.Details.Operation),
        };
        return operation switch
        {
            Operation.Departure => [WithDeclaredRunway(new(operation, path, run.Fixes, identity, leaving), departures)],
            Operation.Arrival => [WithDeclaredRunway(new(operation, reversed, run.Fixes, identity, landing), arrivals)],
            _ => [new(operation, path, run.Fixes, identity, RunwayEvidence.None)],
        };
    }

    private static Movement WithDeclaredRunway(Movement movement, RunwayFinder finder) =>
        movement with
        {
            DeclaredRunway = movement.IsDeclaredOtherwise ? null : finder.Named(movement.Identity.Details.Runway),
        };

    private static Operation OperationOffTheCentreLines(Trajectory path, Trajectory reversed, Operation declared)
    {
        bool departsNear = declared == Operation.Departure && path.Positions[0].GroundLength < NearM;
        bool arrivesNear = declared == Operation.Arrival && reversed.Positions[0].GroundLength < NearM;
        if (departsNear || arrivesNear)
        {
            return declared;
        }

        if (RunwayFinder.ClimbsAway(path))
        {
            return Operation.Departure;
        }

        return RunwayFinder.ClimbsAway(reversed) ? Operation.Arrival : Operation.Overflight;
    }

    /// <summary>The flight list's operation and runway can be meant for either half, so neither gets them.</summary>
    private Movement Half(Operation operation, Trajectory half, AirborneRun run, RunwayEvidence evidence)
    {
        var fixes = run.Fixes.FindAll(fix => half.Period.Widened(1).Contains(fix.Time));
        var identity = identify(fixes);
        var either = identity.Details with { Operation = Operation.Unknown, Runway = "" };
        var outward = operation == Operation.Arrival ? half.Reversed() : half;
        return new(operation, outward, fixes, identity with { Details = either }, evidence);
    }
}
