using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Weather;

/// <summary>A table's columns of air pressure. Of a row's, the one that is nearest to the QNH is used.</summary>
internal sealed class PressureColumns
{
    private const string Unstated = "pressure_hpa";

    /// <summary>The lowest pressure at the highest airports.</summary>
    private const double LeastStationHpa = 500;

    private static readonly Key[] Keys =
    [
        new("qnh_hpa", PressureKind.Qnh),
        new("station_pressure_hpa", PressureKind.Station),
        new("sea_level_pressure_hpa", PressureKind.SeaLevel),
        new(Unstated, PressureKind.Unstated),
    ];

    private readonly Source source;
    private readonly List<KindOfColumn> columns;
    private readonly NumberColumn? elevation;

    public PressureColumns(Source source)
    {
        this.source = source;
        var mapped = Array.FindAll(Keys, key => source.Options.Columns.ContainsKey(key.Name));
        var present = mapped.Length > 0 ? mapped : Array.FindAll(Keys, key => source.Has(key.Name));
        columns = [.. present.Select(Column)];
        if (columns.Exists(column => column.Kind == PressureKind.Station))
        {
            elevation = source.Number("elevation_m", -500, 6000, required: false);
        }
    }

    public static IEnumerable<string> Names => Keys.Select(key => key.Name);

    /// <param name="knownElevationM">The barometer's, where the file gives it apart from its rows.</param>
    public WeatherPeriod Add(WeatherPeriod weather, Row row, double? knownElevationM)
    {
        double? elevationM = source.Options.ElevationM ?? elevation?.Optional(row) ?? knownElevationM;

        // Ten metres between the barometer and the airport are ten of every aircraft's height.
        bool IsUnplaced(KindOfColumn column) => column.Kind == PressureKind.Station && elevationM is null;
        foreach (var column in columns.OrderBy(IsUnplaced))
        {
            if (column.Values.Optional(row) is not { } hpa)
            {
                continue;
            }

            if (IsUnplaced(column))
            {
                source.Log.Note(
                    "the station pressure is taken to be at the airport's elevation (set elevation_m if it is not)"
                );
            }

            return column.Kind == PressureKind.Station && elevationM is { } metres
                ? weather with
                {
                    PressureHpa = AirPressure.QnhHpa(column.Kind, hpa, null, metres),
                    PressureKind = PressureKind.Qnh,
                }
                : weather with
                {
                    PressureHpa = hpa,
                    PressureKind = column.Kind,
                };
        }

        return weather;
    }

    /// <summary>The key pressure_hpa leaves it to the file's name for the column to say which pressure it is.</summary>
    private KindOfColumn Column(Key key)
    {
        int index = source.Text(key.Name).Index;
        var known =
            key.Name == Unstated
                ? Array.Find(Keys, other => source.Layout.ColumnsFor(other.Name).Contains(index))
                : null;
        var (name, kind) = known ?? key;
        bool isAtStation = kind == PressureKind.Station;
        double lowestHpa = isAtStation ? LeastStationHpa : AirPressure.LowestHpa;
        var values = source.NumberAt(
            index,
            key.Name,
            lowestHpa,
            AirPressure.HighestHpa,
            Unit.OfColumn(name),
            knownAs: name
        );
        return new(
            isAtStation
                ? values
                : values with
                {
                    Hint = "it must be in hectopascal, at sea level, or else be named station_pressure_hpa",
                    Usual = new(AirPressure.LowestUsualHpa, AirPressure.HighestUsualHpa),
                },
            kind
        );
    }

    private sealed record Key(string Name, PressureKind Kind);

    private sealed record KindOfColumn(NumberColumn Values, PressureKind Kind);
}
