using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Weather;

/// <summary>Reads one table of a download from Open-Meteo, whose variables have been mapped to our names.</summary>
/// <param name="places">Empty for a table that has lost its preamble.</param>
internal sealed class OpenMeteoRows(Source source, IReadOnlyDictionary<string, OpenMeteoPlace> places)
{
    /// <summary>Open-Meteo takes 7 cm of snow for 10 mm of water.</summary>
    private const double SnowPerWater = 7;

    private readonly TimeColumn time = source.Time("time", TimeDetail.Minute);
    private readonly TextColumn location = source.Text(OpenMeteoDownload.Location, required: false);
    private readonly WeatherColumns columns = new(WithUnits(source));
    private readonly NumberColumn showers = source.Number("showers_mm", 0, 500, required: false);
    private readonly NumberColumn snowfall = source.Number("snowfall_mm", 0, 3500, required: false);
    private readonly bool rainIsInParts =
        source.Options.Columns.TryGetValue("rain_mm", out string? theirs) && OpenMeteoWeather.Names(theirs, "rain");

    public IEnumerable<WeatherPeriod> Read() =>
        RowHolding.Held(source, [.. source.Rows(Parse, source.OneStation(location))], amountsEndAtStamp: true);

    /// <summary>The units are chosen with each download, so a column or its key must say which it has.</summary>
    private static Source WithUnits(Source source)
    {
        foreach (var (ours, theirs) in source.Options.Columns)
        {
            if (
                Unit.OfColumn(ours) is { HasLookalikes: true }
                && !theirs.Contains('(')
                && !source.Options.Units.ContainsKey(ours)
            )
            {
                throw new InputException(
                    source.Table.Header.Place,
                    $"column {RowException.Quote(theirs)} states no unit, and Open-Meteo offers several",
                    "Use the file as it was downloaded, or add the units to the header, as in \"wind_speed_10m (km/h)\"."
                );
            }
        }

        return source;
    }

    private WeatherPeriod Parse(Row row)
    {
        var place = PlaceOf(row);
        bool isLocal = TimeText.Parse(row[time.Index])?.OffsetS is null;
        var weather = columns.Read(row, time.Read(row) - (isLocal ? place?.OffsetS ?? 0 : 0), place?.ElevationM);
        return weather with
        {
            WindFromDeg = weather.WindMps == 0 ? null : weather.WindFromDeg,
            RainMm = weather.RainMm + OtherRainMm(row),
        };
    }

    private OpenMeteoPlace? PlaceOf(Row row)
    {
        if (places.Count <= 1)
        {
            return places.Values.FirstOrDefault();
        }

        return places.GetValueOrDefault(location.Required(row))
            ?? throw new RowException($"its {OpenMeteoDownload.Location} is not among those at the top of the file");
    }

    /// <summary>The variable "rain" leaves out snow, and in a forecast also showers. "precipitation" has all.</summary>
    private double OtherRainMm(Row row)
    {
        if (!rainIsInParts)
        {
            return 0;
        }

        if (!showers.Exists || !snowfall.Exists)
        {
            source.Log.Note("rain may leave out showers and snow (download precipitation)");
        }

        return (showers.Optional(row) ?? 0) + (snowfall.Optional(row) ?? 0) / SnowPerWater;
    }
}
