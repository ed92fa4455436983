using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Calibration;

/// <summary>
/// The mean height and airspeed of one type's tracks, by distance from the start of roll or the threshold.
/// </summary>
internal sealed class FlownProfile(Operation operation)
{
    private const double StepM = 500;
    private const int Steps = 80;

    /// <summary>A point needs this many flights, and half of those of the best-seen point.</summary>
    private const int FewestFlights = 3;

    private readonly (int Flights, double HeightM, double AirspeedMps)[] sums = new (int, double, double)[Steps];

    private int Side => operation == Operation.Arrival ? -1 : 1;

    public void Add(Flight flight, double runwayHeightM, WeatherPeriod? weather)
    {
        var wind = weather?.WindVelocity() ?? default;
        for (int step = 0; step < Steps; step++)
        {
            double time = flight.Path.TimeAtDistance(DistanceM(step));
            if (flight.Path.CoverageAt(time) == Coverage.Observed)
            {
                double heightM = Math.Max(0, flight.Path.PositionAt(time).Z - runwayHeightM);
                sums[step] = (
                    sums[step].Flights + 1,
                    sums[step].HeightM + heightM,
                    sums[step].AirspeedMps + (flight.Path.VelocityAt(time) - wind).Length
                );
            }
        }
    }

    /// <summary>
    /// With the prescribed profile's power, which a track does not show, and its points on the runway. An arrival's
    /// distances count from touchdown. Null where too few flights were seen.
    /// </summary>
    public List<AnpPoint>? Points(AnpProfile prescribed)
    {
        int fewest = Math.Max(FewestFlights, sums.Max(step => step.Flights) / 2);
        var seen = sums.Index()
            .Where(step => step.Item.Flights >= fewest)
            .Select(step => new AnpPoint(
                DistanceM(step.Index),
                step.Item.HeightM / step.Item.Flights,
                step.Item.AirspeedMps / step.Item.Flights,
                prescribed.ThrustAt(DistanceM(step.Index))
            ))
            .ToList();
        if (seen.Count < 2)
        {
            return null;
        }

        var onRunway = prescribed
            .Points.Where(point => point.HeightM <= 0 && Side * point.DistanceM < Side * seen[0].DistanceM)
            .ToList();
        var overThreshold = operation == Operation.Arrival ? [prescribed.At(0)] : Array.Empty<AnpPoint>();
        return FixedPoints.Of(
            new(
                AnpProfiles.Flown,
                prescribed.IsArrival,
                [.. seen.Concat(onRunway).Concat(overThreshold).OrderBy(point => point.DistanceM)]
            )
        );
    }

    private double DistanceM(int step) => Side * (step + 1) * StepM;
}
