using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Weather;

/// <summary>A row for each time, with any of the weather's quantities.</summary>
internal sealed class PlainWeather : IInputFormat<WeatherPeriod>
{
    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } =
    [.. TimeFinder.Columns, .. WeatherColumns.Names, "station", "elevation_m"];

    public bool Recognises(Source source) => WeatherColumns.Names.Any(source.Has) && source.HasTime;

    public IEnumerable<WeatherPeriod> Read(Source source)
    {
        // To name its columns does not change what its times and its rain mean.
        if (OpenMeteoWeather.IsAsDownloaded(source))
        {
            return new OpenMeteoWeather().Read(source);
        }

        var time = source.PlainTime(TimeDetail.Minute);
        if (!WeatherColumns.Names.Any(source.Has))
        {
            throw source.NoColumn("temperature_c");
        }

        var columns = new WeatherColumns(source);
        foreach (string note in source.Layout.Notes)
        {
            source.Log.Note(note);
        }

        if (columns.Lacking().ToList() is [_, ..] lacking)
        {
            source.Log.Note($"it has no column for {string.Join(", ", lacking)}");
        }

        var skip = source.OneStation(source.Text("station", required: false));
        List<WeatherPeriod> rows = [.. source.Rows(row => columns.Read(row, time.Read(row)), skip)];
        return RowHolding.Held(
            source,
            rows,
            amountsEndAtStamp: source.Options.StampsEnd ?? source.Layout.AmountsEndAtStamp
        );
    }
}
