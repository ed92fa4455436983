namespace NoiseValidation.Reports.Wording;

/// <summary>Says where a map changes, and for whom.</summary>
internal static class MapWords
{
    /// <summary>A place is named for a point if it lies this near.</summary>
    private const double NearM = 3000;

    private const int MostPlacesEachWay = 5;

    /// <summary>A place that changes by less than this is not named, since it would be shown as 0.0.</summary>
    private const double LeastChange = 0.05;

    private static readonly string[] Compass =
    [
        "north",
        "north-east",
        "east",
        "south-east",
        "south",
        "south-west",
        "west",
        "north-west",
    ];

    public static string Shift(MapChange change, MapScenery scenery)
    {
        string lead = $"From {change.Before.Label} to {change.After.Label},";
        if (change.Shift is not { } shift)
        {
            return $"{lead} no contour that both have moves.";
        }

        double bearingDeg = Units.Degrees(Math.Atan2(shift.Place.X, shift.Place.Y)) + 360;
        string where =
            $"{shift.Place.GroundLength / 1000:0} km {Compass[(int)Math.Round(bearingDeg / 45) % Compass.Length]} of the airport";
        double AwayM(MapPlace place) => (place.Position - shift.Place).GroundLength;
        if (scenery.Places.Where(place => AwayM(place) < NearM).MinBy(AwayM) is { } near)
        {
            where = $"near {near.Name}, {where}";
        }

        var metric = change.Before.Map.Metric;
        string contour = $"the {shift.Level} {metric.Unit} {metric.Title} contour";
        double metres = Math.Abs(shift.DistanceM);
        string far = metres < 950 ? $"{Math.Round(metres / 10) * 10} m" : $"{metres / 1000:0.0} km";
        return shift.DistanceM > 0
            ? $"{lead} {contour} grows most: by {far}, {where}."
            : $"{lead} no contour grows, and {contour} shrinks most: by {far}, {where}.";
    }

    /// <summary>Those that get most louder, and then those that get most quieter.</summary>
    public static List<PlaceChange> MostChanged(MapChange change, MapScenery scenery)
    {
        var places = change.At(scenery.Places);
        return
        [
            .. places.Where(place => place.Change >= LeastChange).Take(MostPlacesEachWay),
            .. places.Where(place => place.Change <= -LeastChange).TakeLast(MostPlacesEachWay),
        ];
    }

    /// <summary>As in "1,200 highly annoyed (Lden from 45 dB)".</summary>
    public static string Harmed(ExposedPeople people, HarmCurve curve) =>
        people.Total(curve) is { } total
            ? $"{total:N0} {curve.Harm} ({curve.Metric.Title} from {curve.FromDb} dB)"
            : $"no total of the {curve.Harm}, since {people.WhyNoTotal(curve)}";
}
