namespace NoiseValidation.Analysis.Selection;

/// <summary>Which matches the analyst wants counted. An empty list of names allows all.</summary>
internal sealed record SelectionRules
{
    public WeatherWindow Weather { get; init; } = WeatherWindow.All;

    public IReadOnlyList<Operation> Operations { get; init; } = [];

    public IReadOnlyList<string> Runways { get; init; } = [];

    public IReadOnlyList<string> Airlines { get; init; } = [];

    public IReadOnlyList<string> Types { get; init; } = [];

    public IReadOnlyList<string> Stations { get; init; } = [];

    /// <summary>Slant distance at closest approach.</summary>
    public Limits DistanceM { get; init; }

    public Limits ElevationDeg { get; init; }

    /// <summary>
    /// A listed pass counts only within this distance, unless <see cref="DistanceM"/> reaches farther. It is the
    /// distance within which a track's pass is given a vendor's event, and for the same reason.
    /// </summary>
    public double ListedReachM { get; init; } = double.PositiveInfinity;

    public IReadOnlyList<UserExclusion> Excluded { get; init; } = [];

    private string OutOfReach =>
        $"distance over {ListedReachM} m, where a listed event is near the background and often not its flight's (set max_distance_m)";

    /// <summary>The rules as they bear on a period: without the user's exclusions of other times.</summary>
    public SelectionRules During(Period period) =>
        this with
        {
            Excluded = [.. Excluded.Where(exclusion => exclusion.Period.Overlaps(period))],
        };

    public string Fingerprint() =>
        Digest.Of(
            Weather,
            DistanceM,
            ElevationDeg,
            ListedReachM,
            Digest.Of(Words.Of(Operations)),
            Digest.Of(Runways),
            Digest.Of(Airlines),
            Digest.Of(Types),
            Digest.Of(Stations),
            Digest.Of(Excluded)
        );

    /// <param name="weather">At the event's time.</param>
    public List<Exclusion> Exclusions(FlightDetails flight, Match match, WeatherPeriod? weather)
    {
        List<Exclusion> exclusions =
        [
            .. Weather.Violations(weather).Select(reason => new Exclusion(Filter.Weather, reason)),
        ];
        void Check(Filter filter, string? reason)
        {
            if (reason is not null)
            {
                exclusions.Add(new(filter, reason));
            }
        }

        bool operationSelected = Operations.Count == 0 || Operations.Contains(flight.Operation);
        Check(Filter.Operation, operationSelected ? null : NotSelected("operation", flight.Operation.Word()));
        Check(Filter.Runway, Unlisted("runway", flight.Runway, Runways));
        Check(Filter.Airline, Unlisted("airline", flight.Airline, Airlines));
        Check(Filter.Type, Unlisted("type", flight.Type, Types));
        Check(Filter.Station, Unlisted("station", match.Station, Stations));
        Check(Filter.Distance, DistanceM.Violation("distance", match.DistanceM, "m"));
        Check(Filter.Distance, IsOutOfReach(match.Basis, match.DistanceM) ? OutOfReach : null);
        Check(Filter.Elevation, ElevationDeg.Violation("elevation", match.ElevationDeg, "degrees"));

        double time = match.Event?.Time ?? match.HeardTime;
        foreach (var user in Excluded.Where(user => user.Covers(match.Station, flight.Flight, time)))
        {
            Check(Filter.User, user.Text);
        }

        return exclusions;
    }

    /// <summary>Whether a pass is one by which its monitor is judged.</summary>
    public bool Admits(PassRow pass) =>
        DistanceM.Allow(pass.DistanceM)
        && !IsOutOfReach(pass.Basis, pass.DistanceM)
        && ElevationDeg.Allow(pass.ElevationDeg)
        && !Excludes(pass.Station, pass.Flight, pass.EventTime ?? pass.HeardTime);

    /// <summary>Whether the user excludes an event, or its monitor's record does.</summary>
    public bool Excludes(string station, string flight, double time) =>
        Excluded.Any(user => user.Covers(station, flight, time));

    private bool IsOutOfReach(Basis basis, double distanceM) =>
        basis == Basis.List && distanceM > ListedReachM && DistanceM.Max is null && !(DistanceM.Min >= ListedReachM);

    private static string? Unlisted(string what, string value, IReadOnlyList<string> allowed) =>
        allowed.Count == 0 || allowed.Contains(value, StringComparer.OrdinalIgnoreCase)
            ? null
            : NotSelected(what, value);

    private static string NotSelected(string what, string value) =>
        value.Length == 0 ? $"{what} is unknown, so not selected" : $"{what} {value} is not selected";
}
