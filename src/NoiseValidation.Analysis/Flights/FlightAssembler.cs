using NoiseValidation.Analysis.Tracks;
using NoiseValidation.Analysis.Tracks.Runways;

namespace NoiseValidation.Analysis.Flights;

/// <summary>Makes a flight of a movement, with what the other movements of that time say of it.</summary>
internal sealed class FlightAssembler(List<Movement> movements, Airport airport, Notices notices)
{
    /// <summary>Only a landing brings an aircraft this low, from this much higher.</summary>
    private const double LowM = 300;
    private const double DescentM = 250;

    private readonly RunwaysInUse inUse = new(movements);
    private readonly ILookup<string, Movement> byLabel = movements.ToLookup(
        movement => movement.Identity.Details.Flight,
        StringComparer.OrdinalIgnoreCase
    );

    public Flight Assemble(Movement movement)
    {
        bool shared = SharesItsLabel(movement);
        var identity = shared ? movement.Identity.WithOwnType() : movement.Identity;
        var flight =
            movement.Operation == Operation.Overflight
                ? Overflight(movement.Outward, identity.Details)
                : AtRunway(movement, identity.Details);
        Tell(movement, flight.Time, shared);

        var used = movement.Fixes.FindAll(fix => flight.Path.Period.Widened(1).Contains(fix.Time));
        return flight with
        {
            Problems = [.. identity.Problems, .. flight.Problems],
            StandIns = [.. identity.StandIns, .. flight.StandIns, .. Altitudes.StandInsOf(used)],
            HeightProblem = Altitudes.ProblemOf(used),
            FixTimes = [.. used.Select(fix => fix.Time)],
            HeightDoubtsM = used.Exists(fix => fix.HeightDoubtM is not null)
                ? [.. used.Select(fix => fix.HeightDoubtM ?? 0)]
                : [],
            TrackSource = SourceOf(used),
            TrackFile = used.Count > 0 ? used[0].Reported.Source.File : "",
        };
    }

    private static string SourceOf(List<LocalFix> fixes)
    {
        var linesByFile = fixes.GroupBy(fix => fix.Reported.Source.File, fix => fix.Reported.Source.Line);
        return string.Join("; ", linesByFile.Select(lines => $"{lines.Key}, lines {lines.Min()} to {lines.Max()}"));
    }

    private static Flight Overflight(Trajectory path, FlightDetails declared) =>
        new()
        {
            Details = declared with { Operation = Operation.Overflight, Runway = "" },
            Time = path.StartTime + Enumerable.Range(0, path.Count).MinBy(i => path.Positions[i].GroundLength),
            Path = path,
            Problems = ["an overflight: it neither arrives nor departs here"],
        };

    /// <summary>
    /// Whether, having climbed, the outward path comes down again to where only a landing would take it.
    /// </summary>
    private static bool DipsAndClimbs(Trajectory outward)
    {
        double highest = double.NegativeInfinity;
        foreach (var position in outward.Positions)
        {
            highest = Math.Max(highest, position.Z);
            if (position.Z < LowM && highest - position.Z > DescentM)
            {
                return true;
            }
        }

        return false;
    }

    private bool SharesItsLabel(Movement movement) =>
        byLabel[movement.Identity.Details.Flight]
            .Any(other =>
                other.Identity.Address != movement.Identity.Address && other.Period.Overlaps(movement.Period)
            );

    private Flight AtRunway(Movement movement, FlightDetails declared)
    {
        var choice = RunwayChoice.For(movement, inUse);
        List<string> problems = [.. choice.Problems];
        if (DipsAndClimbs(movement.Outward))
        {
            problems.Add("it went around or touched down on the way, which no profile describes");
        }

        // A reversed path has its times negated.
        bool arrival = movement.Operation == Operation.Arrival;
        var attached = choice.Fit is null ? movement.Outward : RunwayJoin.Attach(movement.Outward, choice.Fit);
        double nearest = attached.StartTime + Math.Max(0, attached.Coverages.IndexOf(Coverage.Observed));
        return new()
        {
            Details = declared with { Operation = movement.Operation, Runway = choice.Fit?.Use.Runway.Name ?? "" },
            Time = arrival ? -nearest : nearest,
            Path = arrival ? attached.Reversed() : attached,
            Problems = problems,
            StandIns = choice.StandIns,
        };
    }

    private void Tell(Movement movement, double time, bool sharesItsLabel)
    {
        var place = movement.Fixes[0].Reported.Source;
        if (sharesItsLabel)
        {
            notices.Add("flights that have the same label at once were told apart by their addresses", time, place);
        }

        if (movement.Identity.HadOtherLabels)
        {
            notices.Add("flights whose callsign changes on the way were given the commonest one", time, place);
        }

        var declared = movement.Identity.Details;
        if (declared.Runway.Length > 0 && airport.FindRunway(declared.Runway) is null)
        {
            notices.AddMistake(
                $"the flight list names runway {declared.Runway}, which is not in the runways file",
                time,
                declared.Source
            );
        }
    }
}
