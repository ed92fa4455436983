using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Analysis.Tracks.Runways;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>What a map sums: some like arrivals or departures along one course. It needs no track.</summary>
/// <param name="Weight">How many movements it stands for.</param>
/// <param name="Course">It is worked out only when the movement is mapped, since that takes long for a track.</param>
internal sealed record MapMovement(FlightDetails Details, DayPeriod Period, double Weight, Func<MapCourse> Course)
{
    /// <summary>That of the stored flight which it is; 0 for any other.</summary>
    public int FlightNo { get; init; }

    /// <summary>It is equal for one stored flight as each model has it, and for like movements on one course.</summary>
    public object Identity => FlightNo > 0 ? FlightNo : (Details, Course);

    /// <summary>What stood in to find its details.</summary>
    public IReadOnlyList<string> StandIns { get; init; } = [];

    /// <summary>Its type; or else its class; or else <see cref="MapCount.UnknownType"/>.</summary>
    public string TypeName =>
        Details switch
        {
            { Type.Length: > 0 } => Details.Type,
            { NoiseClass.Length: > 0 } => Details.NoiseClass,
            _ => MapCount.UnknownType,
        };

    public MapCount CountedAs(MapEntry entry) =>
        new(new(Details.Operation, Period), TypeName, entry.Fate, entry.Reason);
}

/// <summary>A course, with what stood in to find it.</summary>
/// <param name="HeightProblem">Why a model that wants the flown heights does not get them, or empty.</param>
internal sealed record MapCourse(Course Course, IReadOnlyList<string> StandIns, string HeightProblem = "");

/// <summary>Makes a map's movements of the flights that have a track.</summary>
internal sealed class TrackedMovements(
    ModelInputs inputs,
    Airport airport,
    WeatherSeries weather,
    Func<double, DayPeriod> periodOf,
    ThrustOfPass thrustOf
)
{
    private const string StraightToRunway = "a runway straight ahead of the track stands in for an unknown one";
    private const string PrescribedHeights = "the prescribed heights and speeds stand in for a track's own";

    /// <summary>Whether it is an arrival or a departure with a track.</summary>
    public static bool IsMapped(Flight flight) =>
        flight.Basis == Basis.Track && Operations.AtRunway.Contains(flight.Details.Operation);

    public List<MapMovement> Of(IEnumerable<Flight> flights) =>
        [
            .. flights
                .Where(IsMapped)
                .Select(flight => new MapMovement(flight.Details, periodOf(flight.Time), Weight: 1, () =>
                    CourseOf(flight)
                )
                {
                    FlightNo = flight.Number,
                }),
        ];

    private MapCourse CourseOf(Flight flight)
    {
        string heightProblem = inputs.UsesFlownHeight ? flight.HeightProblem : "";
        bool usesHeights = inputs.UsesFlownHeight && heightProblem.Length == 0;
        List<string> standIns = heightProblem.Length > 0 ? [PrescribedHeights] : [];
        standIns.AddRange(flight.StandIns);
        if (airport.FindRunway(flight.Details.Runway) is { } runway)
        {
            standIns.AddRange(flight.Problems.Select(problem => $"a usual flight's thrust stands in where {problem}"));
            return new(Along(flight, airport.HeightOf(runway), usesHeights), standIns, heightProblem);
        }

        var assumed = AssumedRunway.For(flight, airport);
        if (assumed.SeenTo is null)
        {
            standIns.Add(StraightToRunway);
        }

        var course = Along(flight with { Path = assumed.Path }, runwayHeightM: 0, usesHeights);
        return new(course with { SeenTo = assumed.SeenTo }, standIns, heightProblem);
    }

    private Course Along(Flight flight, double runwayHeightM, bool usesHeights)
    {
        var track = new WholeTrack(flight, runwayHeightM);
        var hour = weather.At(flight.Time);
        var day = FlightConditions.Of(Air.At(hour, airport.ElevationM), hour, flight);
        return new(track.Route, track.Origin, track.OuterEnd, day)
        {
            Flown = usesHeights ? track : null,
            Thrust = usesHeights ? thrustOf(flight, match: null) : PrescribedThrust.Instance,
            KnowsAbsorption = Air.GivesAbsorption(hour),
        };
    }
}
