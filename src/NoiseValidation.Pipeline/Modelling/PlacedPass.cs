using NoiseValidation.Analysis.Lists;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>A pass among the runways and stations.</summary>
/// <param name="Flight">A listed one with a level path through its closest point.</param>
/// <param name="RunwayHeightM">Null where it cannot be calculated, for lack of a runway or an operation.</param>
internal sealed record PlacedPass(
    Flight Flight,
    Match Match,
    Station Station,
    Point3 Microphone,
    double? RunwayHeightM,
    bool KnowsCourse
)
{
    /// <summary>The bank angle as flown; positive where the aircraft shows the station its underside.</summary>
    public double BankDeg
    {
        get
        {
            bool stationIsLeft = Flight.Path.VelocityAt(Match.ClosestTime).Cross(Towards) > 0;
            return Match.Basis == Basis.List
                ? 0
                : Units.Degrees(Banking.OfTrack(Flight.Path, Match.ClosestTime)) * (stationIsLeft ? -1 : 1);
        }
    }

    /// <summary>The direction over the ground, from the aircraft to the station.</summary>
    private Point3 Towards => (Microphone - Flight.Path.PositionAt(Match.ClosestTime)).GroundDirection;

    public static PlacedPass Of(Airport airport, Flight flight, Match match, Station station, Point3 microphone)
    {
        double? runwayHeightM = airport.FindRunway(flight.Details.Runway) is { } runway
            ? airport.HeightOf(runway)
            : null;
        if (match.Basis == Basis.Track)
        {
            return new(flight, match, station, microphone, runwayHeightM, KnowsCourse: true);
        }

        var course = ListedCourse.Of(airport, station, flight.Details, match);
        bool canBeFlown =
            Operations.AtRunway.Contains(flight.Details.Operation)
            && !match.Flags.Contains(EventFlag.OnGround)
            && !match.Flags.Contains(EventFlag.ImpossibleGeometry);
        return new(
            flight with
            {
                Path = course.Through(microphone, match),
            },
            match,
            station,
            microphone,
            canBeFlown ? runwayHeightM ?? 0 : null,
            course.IsKnown
        );
    }

    /// <summary>In the surface wind, or in still air where that is unknown. Null without a track.</summary>
    public double? AirspeedMps(WeatherPeriod? hour) =>
        Match.Basis == Basis.Track
            ? (Flight.Path.VelocityAt(Match.ClosestTime) - (hour?.WindVelocity() ?? default)).Length
            : null;

    /// <summary>Positive downwind.</summary>
    public double? WindAlongMps(WeatherPeriod? hour) =>
        hour?.WindMps is not null && KnowsCourse ? hour.WindVelocity().Dot(Towards) : null;
}
