using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Flights;

namespace NoiseValidation.Tests.Fixtures;

/// <summary>A made-up airport and flights with known paths. Runway 09 starts at the origin and is 3 km long.</summary>
internal static class Scene
{
    public static LocalPlane Plane { get; } = new(new(52, 5));

    public static Airport Airport { get; } =
        new(
            [
                Strip("09", default, new(3000, 0, 0)),
                Strip("27", new(3000, 0, 0), default, 300),
                Strip("09L", new(0, 1000, 0), new(3000, 1000, 0)),
            ],
            []
        );

    public static WeatherSeries NoWeather { get; } = new([]);

    public static string Text(Point3 point) => $"{Plane.ToGeo(point).Lat:F7},{Plane.ToGeo(point).Lon:F7}";

    /// <summary>From rest at 2 m/s² to 80 m/s at 1,600 m, and from there climbing at 10 %.</summary>
    public static Point3 Departure(double seconds) =>
        seconds < 40 ? new(seconds * seconds, 0, 0) : new(1600 + 80 * (seconds - 40), 0, 8 * (seconds - 40));

    /// <summary>Westward at 70 m/s down a 3 degree glide, over the threshold of runway 27 at 300 s.</summary>
    public static Point3 Arrival(double seconds) =>
        new(2700 + 70 * (300 - seconds), 0, Math.Max(0, 15 + 70 * (300 - seconds) * 0.0524));

    public static List<TrackFix> Fixes(
        Func<double, Point3> path,
        double from,
        double to,
        double step = 4,
        double noiseM = 0,
        int seed = 1,
        double start = Campaign.Noon
    )
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, (int)((to - from) / step) + 1)
                .Select(i =>
                {
                    var point =
                        path(from + i * step)
                        + new Point3(Normal.Sample(random, 0, noiseM), Normal.Sample(random, 0, noiseM), 0);
                    return new TrackFix(
                        "ABC1",
                        start + from + i * step,
                        Plane.ToGeo(point),
                        point.Z,
                        AltitudeReference.AboveAirport,
                        "B738",
                        "",
                        new("tracks.csv", i + 2)
                    );
                }),
        ];
    }

    public static List<Flight> Build(
        IEnumerable<TrackFix> fixes,
        Notices? notices = null,
        params FlightDetails[] list
    ) =>
        [
            .. new FlightBuilder(Airport, NoWeather, new(list), new(), default).Build(
                fixes,
                new(0, 1e10),
                notices ?? new Notices(Period.Always)
            ),
        ];

    /// <summary>A built flight's position in the scene's own coordinates.</summary>
    public static Point3 PositionOf(Flight flight, double seconds)
    {
        var position = flight.Path.PositionAt(Campaign.Noon + seconds);
        return Plane.ToLocal(Airport.Plane.ToGeo(position), position.Z);
    }

    /// <summary>Level flight to the east that crosses x = 0 at <paramref name="overTime"/>.</summary>
    public static Flight Level(
        double overTime,
        double heightM,
        double speedMps = 80,
        double asideM = 0,
        int number = 1,
        Operation operation = Operation.Departure
    ) =>
        new()
        {
            Number = number,
            Details = new()
            {
                Flight = $"F{number}",
                Type = "B738",
                Operation = operation,
                Runway = "09",
            },
            Time = overTime,
            Path = new(
                overTime - 200,
                [.. Enumerable.Range(-200, 401).Select(i => new Point3(speedMps * i, asideM, heightM))],
                new Coverage[401],
                operation == Operation.Departure ? 0 : -400 * speedMps
            ),
        };

    private static Runway Strip(string name, Point3 start, Point3 end, double displacedM = 0) =>
        new(name, Plane.ToGeo(start), Plane.ToGeo(end), 0, displacedM, default);
}
