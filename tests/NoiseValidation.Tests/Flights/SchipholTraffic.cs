using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Flights;

namespace NoiseValidation.Tests.Flights;

/// <summary>A made-up flight as a receiver saw it, and what it really did.</summary>
internal sealed record FlownFlight(string Label, Operation Operation, string Runway, List<TrackFix> Fixes);

/// <summary>How a receiver sees flights.</summary>
/// <param name="SeesAboveM">Zero if it sees the ground too.</param>
/// <param name="PressureErrorM">Null if it gives true heights, and not pressure altitudes without weather.</param>
internal sealed record Receiver(double StepS, double NoiseM, double SeesAboveM, double? PressureErrorM);

/// <summary>Flies random departures and arrivals at Schiphol. An arrival is flown backwards from its exit.</summary>
internal sealed class SchipholTraffic(int seed)
{
    private const double TaxiMps = 7;
    private const int FlightS = 240;

    private readonly Random random = new(seed);

    public static Airport Airport { get; } =
        new(
            [
                .. Strip("04", new(52.3004, 4.78348), 0, "22", new(52.3140, 4.80302), 0),
                .. Strip("06", new(52.2879, 4.73402), 250, "24", new(52.3046, 4.77752), 0),
                .. Strip("09", new(52.3166, 4.74635), 90, "27", new(52.3184, 4.79689), 0),
                .. Strip("18C", new(52.3314, 4.74003), 0, "36C", new(52.3018, 4.73750), 450),
                .. Strip("18L", new(52.3213, 4.77996), 575, "36R", new(52.2908, 4.77735), 0),
                .. Strip("18R", new(52.3627, 4.71193), 270, "36L", new(52.3286, 4.70884), 0),
            ],
            []
        );

    public static List<Flight> Build(IEnumerable<FlownFlight> flown) =>
        new FlightBuilder(Airport, Scene.NoWeather, new([]), new(), default).Build(
            flown.SelectMany(flight => flight.Fixes),
            new(0, 1e10),
            new Notices(Period.Always)
        );

    public Runway AnyRunway() => Airport.Runways[random.Next(Airport.Runways.Count)];

    public Receiver AnyReceiver(double stepS) =>
        new(
            stepS,
            NoiseM: Between(3, 25),
            SeesAboveM: random.Next(2) == 0 ? 0 : Between(10, 500),
            PressureErrorM: random.Next(4) == 0 ? Between(-150, 150) : null
        );

    public FlownFlight Fly(string label, Runway runway, Operation operation, double time, Receiver receiver)
    {
        bool arrival = operation == Operation.Arrival;
        var path = Outward(runway, arrival);
        List<TrackFix> fixes = [];
        for (double second = Between(0, receiver.StepS); second < path.Count - 1; second += receiver.StepS)
        {
            var point = Point3.Between(path[(int)second], path[(int)second + 1], second % 1);
            bool lost = random.Next(20) == 0;
            if (point.Z >= receiver.SeesAboveM && !lost)
            {
                fixes.Add(Seen(label, arrival ? time - second : time + second, point, receiver));
            }
        }

        return new(label, operation, runway.Name, fixes);
    }

    private static Runway[] Strip(
        string low,
        GeoPoint from,
        double lowDisplacedM,
        string high,
        GeoPoint to,
        double highDisplacedM
    ) => [new(low, from, to, 0, lowDisplacedM, default), new(high, to, from, 0, highDisplacedM, default)];

    private static Point3 Turned(Point3 heading, double radians)
    {
        var (sine, cosine) = Math.SinCos(radians);
        return new(heading.X * cosine - heading.Y * sine, heading.X * sine + heading.Y * cosine, 0);
    }

    private double Between(double least, double most) => least + (most - least) * random.NextDouble();

    private TrackFix Seen(string label, double time, Point3 point, Receiver receiver)
    {
        var noise = new Point3(Normal.Sample(random, 0, receiver.NoiseM), Normal.Sample(random, 0, receiver.NoiseM), 0);
        var position = Airport.Plane.ToGeo(point + noise);
        var fix = new TrackFix(label, time, position, 0, AltitudeReference.OnGround, "B738", "", new("tracks.csv", 2));
        if (point.Z == 0)
        {
            return fix;
        }

        return fix with
        {
            AltitudeM = point.Z + Normal.Sample(random, receiver.PressureErrorM ?? 0, 5),
            Reference = receiver.PressureErrorM is null ? AltitudeReference.AboveAirport : AltitudeReference.Pressure,
        };
    }

    /// <summary>A position each second, from the taxiway outward.</summary>
    private List<Point3> Outward(Runway runway, bool arrival)
    {
        var start = Airport.Plane.ToLocal(runway.Start);
        var strip = Airport.Plane.ToLocal(runway.End) - start;
        var heading = strip.GroundDirection * (arrival ? -1 : 1);
        double rollM = Math.Min(Between(1200, 2600), strip.GroundLength - runway.DisplacedThresholdM - 400);

        // A third of the departures enter at an intersection.
        double enterM = random.Next(3) == 0 ? Between(0, Math.Min(900, strip.GroundLength - rollM - 200)) : 0;
        double exitM = runway.DisplacedThresholdM + 300 + rollM;
        var path = Taxi(start + strip.GroundDirection * (arrival ? exitM : enterM), heading, waits: !arrival);

        double liftOffMps = Between(62, 88);
        double acceleration = liftOffMps * liftOffMps / (2 * rollM);
        for (double speed = acceleration / 2; speed < liftOffMps; speed += acceleration)
        {
            path.Add(path[^1] + heading * speed);
        }

        Climb(path, heading, liftOffMps, arrival);
        return path;
    }

    /// <summary>From any direction, across whatever runways lie there, to a holding point and the entry.</summary>
    private List<Point3> Taxi(Point3 entry, Point3 heading, bool waits)
    {
        var hold = entry + Turned(heading, Math.PI / 2) * (random.Next(2) == 0 ? 100 : -100);
        List<Point3> path = [hold + Turned(heading, Between(0, Math.Tau)) * 1500];
        foreach (var stop in (Point3[])[hold, entry])
        {
            var from = path[^1];
            int seconds = (int)((stop - from).GroundLength / TaxiMps);
            path.AddRange(Enumerable.Range(1, seconds).Select(i => Point3.Between(from, stop, (double)i / seconds)));
            path.AddRange(Enumerable.Repeat(stop, waits ? random.Next(60) : 0));
        }

        return path;
    }

    /// <summary>
    /// Three in four turn, by up to 180 degrees either way: a departure from 120 m up, an arrival onto a final of 2 km
    /// or more. Half of those turn again.
    /// </summary>
    private void Climb(List<Point3> path, Point3 heading, double speedMps, bool arrival)
    {
        double slope = arrival ? Between(0.05, 0.056) : Between(0.06, 0.18);
        double levelM = arrival ? Between(600, 1200) : 3000;
        double turnAtM = random.Next(2) == 0 ? Between(120, 200) : Between(200, 700);
        double toTurn = random.Next(4) == 0 ? 0 : Between(-Math.PI, Math.PI);
        double turnMps2 = 9.81 * Math.Tan(Units.Radians(Between(15, 28)));
        int turnsAgainAt = toTurn != 0 && random.Next(2) == 0 ? random.Next(60, 200) : FlightS;

        // A departure that holds its heading drifts with the wind.
        heading = Turned(heading, arrival ? 0 : Units.Radians(Normal.Sample(random, 0, 1.5)));
        for (int second = 0; second < FlightS; second++)
        {
            toTurn += second == turnsAgainAt ? Between(-Math.PI / 2, Math.PI / 2) : 0;
            double fastest = path[^1].Z >= turnAtM ? turnMps2 / speedMps : 0;
            double turn = Math.Clamp(toTurn, -fastest, fastest);
            toTurn -= turn;
            heading = Turned(heading, turn);
            speedMps = Math.Min(135, speedMps + (path[^1].Z > 300 ? (arrival ? 0.2 : 0.7) : 0));
            path.Add((path[^1] + heading * speedMps) with { Z = Math.Min(levelM, path[^1].Z + slope * speedMps) });
        }
    }
}
